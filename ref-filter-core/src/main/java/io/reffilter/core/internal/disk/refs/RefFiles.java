package io.reffilter.core.internal.disk.refs;

import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.PinnedFiles;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files that hold a repository's refs, for one query.
 *
 * @param decideMapping is for {@link FileCache#pin}
 */
public record RefFiles(
    ObjectFormat format,
    PinnedFiles files,
    ParsedRefs parsed,
    Runnable decideMapping,
    Progress progress) {

  /** A {@code packed-refs} file with its records in order; null if there is none. */
  @Nullable FileData packedRefs(Path file) {
    return files.current(
        file, decideMapping, content -> PackedRefs.inOrder(content, format, progress));
  }

  /** The file's current content, which stays readable if git replaces it; null if absent. */
  public @Nullable FileData pinned(Path file) {
    return files.current(file, decideMapping, same -> same);
  }

  /** A ref that has a file of its own, as {@code FETCH_HEAD} has even beside reftables. */
  public @Nullable RefRecord readLoose(Path file, String name) {
    return LooseRefFile.read(file, name, format);
  }
}
