package io.reffilter.core.internal.base.files;

import io.reffilter.core.errors.RepositoryException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps pinned files for as long as they are current. Thread-safe. */
public final class PinnedFiles {
  private static final int HEAP_BYTES_PER_FILE = 512;

  private final FileCache files;
  private final Map<Path, FileData> kept = new ConcurrentHashMap<>();
  private final AtomicLong heapBytes = new AtomicLong();

  public PinnedFiles(FileCache files) {
    this.files = files;
  }

  public StatTrust trust() {
    return files.trust();
  }

  public long heapBytes() {
    return heapBytes.get();
  }

  /**
   * The file's current version, read by {@link FileCache#pin} and passed through {@code prepare}
   * unless it is kept already; null if there is no such file.
   *
   * @param queryStart when the query began, by {@link System#nanoTime}
   */
  public @Nullable FileData current(
      Path file,
      StatTrust.Level trust,
      long queryStart,
      Runnable decideMapping,
      UnaryOperator<FileData> prepare) {
    FileData known = kept.get(file);
    boolean trusted = trust != StatTrust.Level.NEVER;
    if (known != null && trusted && stillHolds(known, trust.stampOf(file), queryStart)) {
      return known;
    }
    if (known == null && trust != StatTrust.Level.ALWAYS) {
      StatCache.refresh(file);
    }
    FileData read =
        files.pin(file, known == null ? null : known.stamp(), trusted ? decideMapping : null);
    FileData prepared = read == null ? null : prepare.apply(read);
    if (!trusted && prepared != null && known != null && prepared.isCopyOf(known)) {
      // What has been parsed from the known copy stays of use.
      return known;
    }
    keep(file, prepared);
    return prepared;
  }

  private boolean stillHolds(FileData known, @Nullable FileStamp now, long queryStart) {
    if (known.isMapped()) {
      // No other file can get the key of a mapped file, so even a stamp that has not settled is
      // reliable.
      return files.mayMap() && known.isCurrent(now);
    }
    // A query may check a file many times. Like git, it takes an equal stamp for what it has read
    // itself.
    return known.stamp().wasTakenAfter(queryStart)
        ? known.isCurrent(now)
        : known.stamp().vouchesFor(now);
  }

  /** Drops the files that have gone or changed, whether or not a query would ask for them. */
  public void dropStale(Stamps now) {
    for (Map.Entry<Path, FileData> entry : kept.entrySet()) {
      try {
        if (entry.getValue().isCurrent(now.of(entry.getKey()))) {
          continue;
        }
      } catch (RepositoryException unknown) {
        // The file is dropped too. A query that needs it will fail to read it, and report that.
      }
      keep(entry.getKey(), null);
    }
  }

  private void keep(Path file, @Nullable FileData content) {
    FileData replaced = content == null ? kept.remove(file) : kept.put(file, content);
    heapBytes.addAndGet(weigh(content) - weigh(replaced));
  }

  private static long weigh(@Nullable FileData content) {
    return content == null ? 0 : HEAP_BYTES_PER_FILE + content.heapBytes();
  }
}
