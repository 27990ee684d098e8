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

  public long heapBytes() {
    return heapBytes.get();
  }

  /**
   * The file's current version, read by {@link FileCache#pin} and passed through {@code prepare}
   * unless it is kept already; null if there is no such file.
   */
  public @Nullable FileData current(
      Path file, Runnable decideMapping, UnaryOperator<FileData> prepare) {
    FileData known = kept.get(file);
    if (known != null && known.isCurrent(FileStamp.of(file))) {
      return known;
    }
    FileData read = files.pin(file, decideMapping);
    FileData prepared = read == null ? null : prepare.apply(read);
    keep(file, prepared);
    return prepared;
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
