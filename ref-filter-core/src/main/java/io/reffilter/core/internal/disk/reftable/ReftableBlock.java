package io.reffilter.core.internal.disk.reftable;

import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Objects;

/**
 * A cursor over the prefix-compressed records of one reftable block. Damage surfaces as {@link
 * IndexOutOfBoundsException}.
 */
final class ReftableBlock {
  static final int HEADER_BYTES = 4;
  private static final int RESTART_BYTES = 3;

  private final byte[] block;
  private final int restartCount;
  private final int recordsEnd;
  private int at;
  private String key = "";
  private int valueType;

  /** {@code headerStart} is past the file's own header in the first block, and 0 in the others. */
  ReftableBlock(byte[] block, int headerStart) {
    this.block = block;
    restartCount = number(block.length - 2, 2);
    recordsEnd = block.length - 2 - restartCount * RESTART_BYTES;
    at = headerStart + HEADER_BYTES;
    Objects.checkFromToIndex(at, recordsEnd, block.length);
  }

  private int number(int position, int width) {
    int value = 0;
    for (int i = 0; i < width; i++) {
      value = value << 8 | (block[position + i] & 0xff);
    }
    return value;
  }

  /** Moves to the last restart point whose key is at most {@code wanted}. */
  void seekNear(String wanted) {
    int best = at;
    for (int low = 0, high = restartCount; low < high; ) {
      int middle = (low + high) >>> 1;
      int offset = number(recordsEnd + middle * RESTART_BYTES, RESTART_BYTES);
      at = offset;
      if (nextKey() && key.compareTo(wanted) <= 0) {
        best = offset;
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    at = best;
  }

  /** Reads the next record's key. The caller must then read all of its value. */
  boolean nextKey() {
    if (at >= recordsEnd) {
      return false;
    }
    int shared = length(varint());
    long suffixAndType = varint();
    valueType = (int) (suffixAndType & 7);
    key = key.substring(0, shared) + text(length(suffixAndType >>> 3));
    return true;
  }

  String key() {
    return key;
  }

  int valueType() {
    return valueType;
  }

  long varint() {
    long value = block[at] & 0x7f;
    while (block[at++] < 0) {
      value = (value + 1) << 7 | (block[at] & 0x7f);
    }
    return value;
  }

  GitId id(ObjectFormat format) {
    at += format.byteLength();
    return GitId.of(format, block, at - format.byteLength());
  }

  String countedText() {
    return text(length(varint()));
  }

  String text(int length) {
    at += length;
    return RawText.of(block, at - length, at);
  }

  private int length(long value) {
    return (int) Objects.checkIndex(value, block.length);
  }
}
