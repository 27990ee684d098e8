package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.internal.git.storage.RawObject;
import java.util.Objects;

/** Git's delta encoding. Damage surfaces as {@link IndexOutOfBoundsException}. */
final class Delta {
  /** Enough for the two sizes that start a delta. */
  static final int MAX_HEADER_BYTES = 20;

  private static final int DEFAULT_COPY_LENGTH = 0x10000;

  private final byte[] delta;
  private final long baseSize;
  private final long resultSize;
  private int at;

  Delta(byte[] delta) {
    this.delta = delta;
    baseSize = readSize();
    resultSize = Objects.checkIndex(readSize(), Long.MAX_VALUE);
  }

  long resultSize() {
    return resultSize;
  }

  private long readSize() {
    long size = 0;
    int shift = 0;
    do {
      size |= (long) (delta[at] & 0x7f) << shift;
      shift += 7;
    } while (delta[at++] < 0);
    return size;
  }

  /** A little-endian number of which only the bytes flagged in {@code present} are stored. */
  private int readSparse(int present) {
    int value = 0;
    for (int shift = 0; present != 0; present >>= 1, shift += Byte.SIZE) {
      if ((present & 1) != 0) {
        value |= (delta[at++] & 0xff) << shift;
      }
    }
    return value;
  }

  byte[] applyTo(byte[] base, int limit) {
    if (base.length != baseSize) {
      throw new IndexOutOfBoundsException("a delta is for another base");
    }
    byte[] result = new byte[RawObject.checkedLength(resultSize, Integer.MAX_VALUE, limit)];
    int filled = 0;
    while (at < delta.length) {
      int command = delta[at++];
      int length = command;
      if (command < 0) {
        int offset = readSparse(command & 0x0f);
        length = readSparse(command >> 4 & 0x07);
        length = length == 0 ? DEFAULT_COPY_LENGTH : length;
        System.arraycopy(base, offset, result, filled, length);
      } else {
        System.arraycopy(delta, at, result, filled, length);
        at += length;
      }
      filled += length;
    }
    if (filled != result.length) {
      throw new IndexOutOfBoundsException("a delta is cut short");
    }
    return result;
  }
}
