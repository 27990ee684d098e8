package io.reffilter.core.internal.disk.objects;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Inflates one object after another, on one thread at a time. {@link #finish} always reads a stream
 * to its end, since only the checksum there tells that the bytes before it were right.
 */
final class ZlibStream {
  /** A stream is hardly ever this much longer than its content. */
  private static final int OVERHEAD_BYTES = 128;

  private static final int BYTES_BETWEEN_CHECKS = 1 << 20;

  /** Where the compressed bytes come from. */
  interface Source {
    /** Puts up to {@code length} bytes at the start of the buffer; returns 0 or less at the end. */
    int read(byte[] buffer, int length) throws IOException;
  }

  private final Inflater inflater = new Inflater();
  private final byte[] input = new byte[8192];
  private final byte[] discarded = new byte[4096];

  void reset() {
    inflater.reset();
  }

  /** The compressed bytes that the stream has taken up so far. */
  long bytesRead() {
    return inflater.getBytesRead();
  }

  /** Inflates at least one byte, or returns 0 at the end of the stream. */
  int read(Source source, byte[] output, int from, int length, long expectedBytes)
      throws IOException, DataFormatException {
    while (!inflater.finished()) {
      // Before its first input a stream has nothing to give, and asking zlib is not free.
      boolean started = inflater.getBytesRead() > 0 || !inflater.needsInput();
      int count = started ? inflater.inflate(output, from, length) : 0;
      if (count > 0) {
        return count;
      }
      if (!inflater.finished()) {
        int wanted = (int) Math.min(input.length - OVERHEAD_BYTES, expectedBytes) + OVERHEAD_BYTES;
        int got = inflater.needsDictionary() ? 0 : source.read(input, wanted);
        if (got <= 0) {
          throw new DataFormatException("the data ends early");
        }
        inflater.setInput(input, 0, got);
      }
    }
    return 0;
  }

  /** Inflates the rest of the stream, {@code size} bytes, and returns the first {@code kept}. */
  byte[] finish(Source source, long size, int kept, Runnable checkCancelled)
      throws IOException, DataFormatException {
    byte[] output = new byte[kept];
    long filled = 0;
    long nextCheck = BYTES_BETWEEN_CHECKS;
    for (int count = -1; count != 0 && filled <= size; filled += count) {
      count =
          filled < kept
              ? read(source, output, (int) filled, kept - (int) filled, size - filled)
              : read(source, discarded, 0, discarded.length, size - filled);
      if (filled > nextCheck) {
        nextCheck = filled + BYTES_BETWEEN_CHECKS;
        checkCancelled.run();
      }
    }
    if (filled != size) {
      throw new DataFormatException("the data has another length than its header states");
    }
    return output;
  }

  void close() {
    inflater.end();
  }
}
