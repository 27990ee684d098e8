package io.reffilter.core.storage;

import io.reffilter.core.files.FileCache;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest scan of a repository's packs, for the next one to build on. Thread-safe. */
public final class PackCache {
  private final FileCache files;
  private volatile @Nullable PackSet latest;

  public PackCache(FileCache files) {
    this.files = files;
  }

  PackSet scan(
      List<Path> directories,
      ObjectFormat format,
      boolean useMultiPackIndex,
      Runnable checkCancelled) {
    PackSet earlier = latest;
    PackSet found =
        new PackSet(
            directories,
            format,
            useMultiPackIndex,
            files,
            earlier != null && earlier.format.equals(format) ? earlier : null,
            checkCancelled);
    latest = found;
    return found;
  }

  public long heapBytes() {
    PackSet known = latest;
    return known == null ? 0 : known.heapBytes();
  }
}
