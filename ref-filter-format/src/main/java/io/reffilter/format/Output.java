package io.reffilter.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.primitives.Ints;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.values.GitText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * The buffer that a format writes to. Text is passed on to the destination as it comes, except
 * while a block holds it to replace, test or quote it.
 */
final class Output extends OutputStream {
  private static final int FLUSH_BYTES = 16 << 10;

  private final OutputStream destination;
  private final int maxHeldBytes;
  private byte[] buffer = new byte[256];
  private int length;
  private long flushed;
  private int holds;
  private int firstHeld;

  Output(OutputStream destination, int maxHeldBytes) {
    this.destination = destination;
    this.maxHeldBytes = maxHeldBytes;
  }

  /** The bytes written so far. */
  long position() {
    return flushed + length;
  }

  /** Starts holding, and returns the mark for {@link #held} and {@link #discard}. */
  int hold() {
    if (holds++ == 0) {
      firstHeld = length;
    }
    return length;
  }

  void release() {
    holds--;
  }

  /** Valid until the next write. */
  GitText held(int mark) {
    return GitText.wrap(buffer).slice(mark, length);
  }

  void discard(int mark) {
    length = mark;
  }

  /** Git aligns and quotes a block as a C string, which a NUL byte ends. */
  static GitText beforeNul(GitText text) {
    int nul = text.indexOf(0, 0);
    return nul < 0 ? text : text.slice(0, nul);
  }

  static void checkHeld(long bytes, int maxHeldBytes) {
    if (bytes > maxHeldBytes) {
      throw new LimitExceededException(
          "a block or line holds more than the limit of " + maxHeldBytes + " bytes (maxHeldBytes)",
          null);
    }
  }

  private void reserve(long count) {
    if (holds > 0) {
      checkHeld(length - firstHeld + count, maxHeldBytes);
    }
    if (length + count > buffer.length) {
      buffer =
          Arrays.copyOf(
              buffer,
              Ints.saturatedCast(
                  Math.max(
                      length + count,
                      Math.min(2L * buffer.length, (long) maxHeldBytes + 2 * FLUSH_BYTES))));
    }
  }

  void writeAscii(String text) throws IOException {
    write(text.getBytes(ISO_8859_1));
  }

  @Override
  public void write(int b) throws IOException {
    flushIfFull(1);
    reserve(1);
    buffer[length++] = (byte) b;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    flushIfFull(count);
    if (holds == 0 && count > FLUSH_BYTES) {
      // In pieces, since some streams copy whatever they are given.
      for (int done = 0; done < count; done += FLUSH_BYTES) {
        write(bytes, offset + done, Math.min(FLUSH_BYTES, count - done));
      }
      return;
    }
    reserve(count);
    System.arraycopy(bytes, offset, buffer, length, count);
    length += count;
  }

  /** Passes the buffer on if {@code coming} more bytes would overfill it, and nothing is held. */
  void flushIfFull(int coming) throws IOException {
    if (holds == 0 && (long) length + coming > FLUSH_BYTES) {
      flushUpTo(position());
    }
  }

  /** Passes on the bytes before {@code position}, and drops the rest. */
  void flushUpTo(long position) throws IOException {
    int count = (int) Math.max(position - flushed, 0);
    length = 0;
    flushed += count;
    destination.write(buffer, 0, count);
  }
}
