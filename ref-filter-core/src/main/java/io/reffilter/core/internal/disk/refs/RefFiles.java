package io.reffilter.core.internal.disk.refs;

import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.PinnedFiles;
import io.reffilter.core.internal.base.files.StatTrust;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files that hold a repository's refs, for one query.
 *
 * @param decideMapping may allow mapping, and runs when a file is large enough to be mapped
 * @param queryStart by {@link System#nanoTime}
 */
public record RefFiles(
    ObjectFormat format,
    PinnedFiles files,
    ParsedRefs parsed,
    Runnable decideMapping,
    long queryStart,
    Progress progress) {
  StatTrust trust() {
    return files.trust();
  }

  /** A {@code packed-refs} file with its records in order; null if there is none. */
  @Nullable FileData packedRefs(Path file) {
    return files.current(
        file,
        trust().packedRefs(),
        queryStart,
        decideMapping,
        content -> PackedRefs.inOrder(content, format, progress));
  }

  /**
   * The content of a file that never changes. It stays readable if git deletes the file; null if
   * absent.
   */
  public @Nullable FileData pinned(Path file) {
    return files.current(file, StatTrust.Level.ALWAYS, queryStart, decideMapping, same -> same);
  }

  /** A ref that has a file of its own, as {@code FETCH_HEAD} has even beside reftables. */
  public @Nullable RefRecord readLoose(Path file, String name) {
    return LooseRefFile.read(file, name, format);
  }
}
