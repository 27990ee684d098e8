package io.reffilter.core.internal.disk;

import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.git.GraftFiles;
import io.reffilter.core.values.GitId;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the commits of the shallow file while its stamp stays the same. Thread-safe. */
final class ShallowCache {
  private static final int HEAP_BYTES_PER_COMMIT = 128;

  private record Entry(FileStamp stamp, Set<GitId> commits) {}

  private volatile @Nullable Entry latest;

  Set<GitId> current(GraftFiles files, Stamps stamps, boolean isNested) {
    Entry known = latest;
    Path file = files.shallowFile();
    FileStamp now = stamps.of(file);
    // The query that has started a nested one has just read the file, so the stamp need not have
    // settled.
    if (known != null
        && (isNested ? known.stamp().equals(now) : stamps.confirm(file, known.stamp()))) {
      return known.commits();
    }
    int warningCount = files.warnings().toList().size();
    Set<GitId> commits = now == null ? Set.of() : files.shallowCommits();
    FileStamp stamp = FileStamp.continued(known == null ? null : known.stamp(), now);
    // A file with a bad line is not kept, so that every query warns of it.
    latest =
        stamp == null || files.warnings().toList().size() > warningCount
            ? null
            : new Entry(stamp, commits);
    return commits;
  }

  long heapBytes() {
    Entry known = latest;
    return known == null ? 0 : (long) HEAP_BYTES_PER_COMMIT * known.commits().size();
  }
}
