package io.reffilter.core.refs;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.FileCache;
import io.reffilter.core.files.FileData;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.PinnedFiles;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.work.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a repository's packed-refs and reftables for one query. */
public final class RefFiles {
  private static final int MAX_ATTEMPTS = 100;

  final ObjectFormat format;
  private final PinnedFiles files;
  private final Runnable decideMapping;
  final ParsedRefs parsed;
  final Progress progress;

  /** {@code decideMapping} is for {@link FileCache#pin}. */
  public RefFiles(
      ObjectFormat format,
      PinnedFiles files,
      ParsedRefs parsed,
      Runnable decideMapping,
      Progress progress) {
    this.format = format;
    this.files = files;
    this.parsed = parsed;
    this.decideMapping = decideMapping;
    this.progress = progress;
  }

  /** A {@code packed-refs} file with its records in order; null if there is none. */
  @Nullable FileData packedRefs(Path file) {
    return files.current(
        file, decideMapping, content -> PackedRefs.inOrder(content, format, progress));
  }

  /** The current tables of a {@code reftable} directory, the oldest first. */
  List<Reftable> reftables(Path directory) {
    Path list = directory.resolve("tables.list");
    List<String> names = FileReads.lines(list);
    for (int attempt = 1; ; attempt++) {
      List<Reftable> tables = openAll(directory, names);
      if (tables.size() == names.size()) {
        return tables;
      }
      // A compaction removes tables, but only after it has replaced the list.
      List<String> newer = FileReads.lines(list);
      if (newer.equals(names) || attempt == MAX_ATTEMPTS) {
        throw new RepositoryException(
            list + " names a table that is missing: " + names.get(tables.size()));
      }
      names = newer;
    }
  }

  /** Stops at the first table that is missing. */
  private List<Reftable> openAll(Path directory, List<String> names) {
    List<Reftable> tables = new ArrayList<>();
    for (String name : names) {
      FileData content =
          files.current(RawPaths.resolve(directory, name), decideMapping, same -> same);
      if (content == null) {
        break;
      }
      tables.add(new Reftable(content, format, progress));
      progress.step();
    }
    return tables;
  }
}
