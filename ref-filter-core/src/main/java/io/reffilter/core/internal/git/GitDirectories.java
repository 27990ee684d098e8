package io.reffilter.core.internal.git;

import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import java.nio.file.Path;

/** Follows a worktree's {@code commondir}, as gitrepository-layout(5) describes it. */
public final class GitDirectories {
  private GitDirectories() {}

  /** The main worktree's git directory, which is {@code gitDir} unless its worktree is linked. */
  public static Path mainOf(Path gitDir) {
    return FileReads.realPath(unresolvedMainOf(gitDir));
  }

  /** Like {@link #mainOf}, with any symbolic links still in the path. */
  public static Path unresolvedMainOf(Path gitDir) {
    String pointer = FileReads.value(gitDir.resolve("commondir"));
    return pointer == null ? gitDir : RawPaths.resolve(gitDir, pointer);
  }
}
