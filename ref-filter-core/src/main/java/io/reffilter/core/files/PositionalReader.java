package io.reffilter.core.files;

import io.reffilter.core.errors.RefFilterException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Reads small, scattered pieces of one large mapped file by position. The first touch of a part of
 * a mapping is a page fault, which costs many times such a read; so a few hundred lookups are
 * quicker this way, and only more repay the faults.
 *
 * <p>It is for one thread, and keeps a descriptor until it is closed. It only saves time: after any
 * failure the caller uses the mapping.
 */
public final class PositionalReader implements AutoCloseable {
  private static final int MAX_BYTES = 8 << 10;
  private static final int MIN_FILE_BYTES = 4 << 20;

  /** Fewer reads do not repay opening the file. */
  private static final int READS_BEFORE_OPENING = 8;

  /**
   * A file gets one read by position for each piece of this size. After that many, its page faults
   * would have cost no more, so the mapping takes over.
   */
  private static final int FILE_BYTES_PER_READ = 16 << 10;

  /** An open file, and room for the latest read. */
  private record Source(FileData file, FileChannel channel, ByteBuffer buffer) {}

  private @Nullable Source source;
  private int declined;
  private boolean ended;

  /** Valid until the next call; null if the mapping should serve. */
  public @Nullable ByteBuffer read(FileData file, long position, int length) {
    if (ended
        || length > MAX_BYTES
        || file.size() < MIN_FILE_BYTES
        || file.spotReads >= file.size() / FILE_BYTES_PER_READ
        || !file.isMapped()
        || (source == null ? declined++ < READS_BEFORE_OPENING : source.file() != file)) {
      return null;
    }
    file.spotReads++;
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

  /** Null if another file has taken its place. */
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
