package io.reffilter.core.files;

import io.reffilter.core.errors.RefFilterException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Reads small, scattered pieces of one large mapped file by position. The first touch of a part of
 * a mapping is a page fault, which costs many times as much as such a read. So for the first few
 * hundred lookups, reading by position is quicker than using the mapping.
 *
 * <p>A reader is for one thread, and keeps a descriptor until it is closed. It only saves time:
 * after any failure the caller uses the mapping.
 */
public final class PositionalReader implements AutoCloseable {
  private static final int MAX_BYTES = 8 << 10;
  private static final int MIN_FILE_BYTES = 4 << 20;

  /** Fewer reads do not repay opening the file. */
  private static final int READS_BEFORE_OPENING = 8;

  /**
   * A file is allowed one read by position for each piece of this size. By then the reads have cost
   * as much as the page faults would have, so the mapping takes over.
   */
  private static final int FILE_BYTES_PER_READ = 16 << 10;

  /** An open file, and room for the latest read. */
  private record Source(FileData file, FileChannel channel, ByteBuffer buffer) {}

  private @Nullable Source source;
  private int declined;
  private boolean ended;

  /** The bytes, valid until the next call; null if the caller should read the mapping instead. */
  public @Nullable ByteBuffer read(FileData file, long position, int length) {
    if (ended
        || length > MAX_BYTES
        || file.size() < MIN_FILE_BYTES
        || file.positionalReads >= file.size() / FILE_BYTES_PER_READ
        || !file.isMapped()
        || (source == null ? declined++ < READS_BEFORE_OPENING : source.file() != file)) {
      return null;
    }
    file.positionalReads++;
    try {
      Source from = source != null ? source : open(file);
      if (from != null
          && from.channel().read(from.buffer().clear().limit(length), position) == length) {
        return from.buffer();
      }
    } catch (IOException | RefFilterException e) {
      // The mapping still has the bytes. An interrupt stays set for the next check.
    }
    close();
    return null;
  }

  /** Null if the file has changed or been replaced since it was mapped. */
  private @Nullable Source open(FileData file) throws IOException {
    source = new Source(file, FileChannel.open(file.path()), ByteBuffer.allocate(MAX_BYTES));
    return file.stamp().equals(FileStamp.of(file.path())) ? source : null;
  }

  @Override
  public void close() {
    ended = true;
    try {
      if (source != null) {
        source.channel().close();
      }
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
