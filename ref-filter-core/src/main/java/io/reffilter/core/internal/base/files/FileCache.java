package io.reffilter.core.internal.base.files;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.errors.LimitExceededException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Fills {@link FileData} from the disk: maps a large file if mapping is allowed, and else reads
 * blocks and keeps the latest ones. Each read opens the file and closes it again, so only a mapping
 * keeps a file in use. Thread-safe.
 */
public final class FileCache {
  /** A smaller file is not worth one of the process's mappings. */
  private static final int MAX_UNMAPPED_BYTES = 64 << 10;

  /** A replaced pinned file stays mapped until a garbage collection, so small ones are copied. */
  private static final int MAX_COPIED_BYTES = 512 << 10;

  private static final int MAX_PINNED_HEAP_BYTES = 1 << FileData.SEGMENT_BITS;
  private static final int BLOCK_OVERHEAD_BYTES = 64;
  private static final int MAX_ATTEMPTS = 100;

  private record Block(FileData file, int index, int heapBytes) {}

  private final Mappings mappings;
  private final long maxBlockBytes;

  @GuardedBy("this")
  private final Deque<Block> oldestFirst = new ArrayDeque<>();

  private final AtomicLong heapBytes = new AtomicLong();

  @GuardedBy("this")
  private long blockBytes;

  private volatile boolean mayMap;
  private volatile StatTrust trust = StatTrust.BEFORE_SETTINGS;

  public FileCache(Mappings mappings, long maxBlockBytes) {
    this.mappings = mappings;
    this.maxBlockBytes = maxBlockBytes;
  }

  /** Nothing is mapped until this allows it. */
  public void allowMapping(boolean allowed) {
    boolean withdrawn = mayMap && !allowed;
    mayMap = allowed;
    if (withdrawn) {
      mappings.dropUnpinned();
    }
  }

  public StatTrust trust() {
    return trust;
  }

  public void setTrust(StatTrust trust) {
    this.trust = trust;
  }

  public boolean mayMap() {
    return mayMap;
  }

  public long heapBytes() {
    return heapBytes.get();
  }

  /** Adds to {@link #heapBytes} what a reader keeps about a file, such as a reverse index. */
  public void charge(long bytes) {
    heapBytes.addAndGet(bytes);
  }

  /** A view that reads nothing until it is used. */
  public FileData open(Path file, FileStamp stamp, FileData.Retention retention) {
    if (!stamp.isRegularFile()) {
      throw FileReads.notRegular(file);
    }
    return new FileData(file, stamp, stamp.size(), retention, this);
  }

  /**
   * A view that stays readable after the file is replaced or deleted; null if there is no such
   * file. {@code decideMapping} may call {@link #allowMapping}, and runs only if the file is worth
   * mapping; if it is null, the file is copied.
   */
  @Nullable FileData pin(Path file, @Nullable FileStamp earlier, @Nullable Runnable decideMapping) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      FileStamp stamp = FileStamp.continued(earlier, FileStamp.of(file));
      if (stamp == null) {
        return null;
      }
      FileData lazy = open(file, stamp, FileData.Retention.PINNED);
      // Git renames over these files, which Windows forbids while one is mapped.
      boolean worthMapping =
          decideMapping != null && stamp.size() > MAX_COPIED_BYTES && !RawPaths.isWindows(file);
      if (worthMapping) {
        requireNonNull(decideMapping).run();
      }
      FileData pinned = worthMapping && tryToMap(lazy) ? lazy : copyOf(lazy);
      if (pinned != null) {
        return pinned;
      }
    }
    throw ReadFailure.changed(file);
  }

  private static @Nullable FileData copyOf(FileData file) {
    if (file.size() > MAX_PINNED_HEAP_BYTES) {
      throw new LimitExceededException(
          file.path() + " cannot be mapped, and is over the limit of 1 GiB for the heap", null);
    }
    // The open file knows its true size, even where the stamp comes from a cache.
    byte[] content =
        FileReads.open(
            file.path(),
            channel ->
                FileReads.read(channel, 0, (int) Math.min(channel.size(), MAX_PINNED_HEAP_BYTES)));
    return content != null && isUnchanged(file) ? file.withContent(content) : null;
  }

  /**
   * Null if the file has changed. Java cannot get the stamp of an open file, so the stamp is
   * checked after the read.
   */
  private static byte @Nullable [] readUnchanged(FileData file, long position, int length) {
    byte[] bytes =
        FileReads.open(file.path(), channel -> FileReads.read(channel, position, length));
    return bytes != null && bytes.length == length && isUnchanged(file) ? bytes : null;
  }

  private static boolean isUnchanged(FileData file) {
    return file.stamp().equals(FileStamp.of(file.path()));
  }

  boolean tryToMap(FileData file) {
    return mayMap
        && file.size() > MAX_UNMAPPED_BYTES
        && mappings.map(file, () -> isUnchanged(file));
  }

  byte[] load(FileData file, int index) {
    long start = (long) index << FileData.BLOCK_BITS;
    int length = (int) Math.min(FileData.BLOCK_BYTES, file.size() - start);
    if (tryToMap(file)) {
      return file.bytes(start, length);
    }
    byte[] block = readUnchanged(file, start, length);
    if (block == null) {
      throw ReadFailure.changed(file.path());
    }
    file.putBlock(index, block);
    if (file.retention == FileData.Retention.PASSING) {
      admit(new Block(file, index, length + BLOCK_OVERHEAD_BYTES));
    }
    return block;
  }

  private synchronized void admit(Block block) {
    long before = blockBytes;
    oldestFirst.add(block);
    blockBytes += block.heapBytes();
    while (blockBytes > maxBlockBytes) {
      Block oldest = oldestFirst.remove();
      oldest.file().putBlock(oldest.index(), null);
      blockBytes -= oldest.heapBytes();
    }
    charge(blockBytes - before);
  }
}
