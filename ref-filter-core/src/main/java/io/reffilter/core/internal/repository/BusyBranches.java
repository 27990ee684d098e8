package io.reffilter.core.internal.repository;

import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The branches that a worktree will return to or update when its rebase or bisection ends. */
final class BusyBranches {
  private BusyBranches() {}

  /** Full raw names, for the main worktree and each linked one. */
  static Set<String> in(Path commonDir, Runnable checkCancelled) {
    List<Path> gitDirs =
        new ArrayList<>(FileReads.entries(commonDir.resolve("worktrees"), checkCancelled));
    gitDirs.add(commonDir);
    Set<String> names = new HashSet<>();
    for (Path gitDir : gitDirs) {
      checkCancelled.run();
      for (String file :
          List.of("rebase-merge/head-name", "rebase-apply/head-name", "rebase-merge/update-refs")) {
        names.addAll(FileReads.lines(gitDir.resolve(file)));
      }
      for (String start : FileReads.lines(gitDir.resolve("BISECT_START"))) {
        names.add(RefNames.BRANCHES + RawText.withoutPrefix(start, RefNames.BRANCHES));
      }
    }
    names.removeIf(name -> !name.startsWith(RefNames.BRANCHES));
    return names;
  }
}
