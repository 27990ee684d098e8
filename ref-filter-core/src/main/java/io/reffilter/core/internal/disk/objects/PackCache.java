package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.files.StatTrust;
import io.reffilter.core.internal.git.storage.KnownNonTags;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the latest scan of a repository's packs, for later queries to reuse. Thread-safe. */
public final class PackCache {
  private final FileCache files;
  private volatile @Nullable PackSet latest;

  public PackCache(FileCache files) {
    this.files = files;
  }

  /** The latest scan if the stamps confirm it; else null. */
  @Nullable PackSet confirmed(
      List<Path> directories, ObjectFormat format, boolean useMultiPackIndex, Stamps now) {
    PackSet known = latest;
    return known != null
            && known.isScanOf(directories, format, useMultiPackIndex)
            && known.isCurrent(now)
        ? known
        : null;
  }

  StatTrust trust() {
    return files.trust();
  }

  public void dropTypes() {
    PackSet known = latest;
    if (known != null) {
      known.nonTags = new KnownNonTags(known.format);
    }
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
