package io.reffilter.core.graph;

import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.values.GitId;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Warns of each sort of answer that the cut of a shallow clone may have changed. */
final class ShallowWarnings {
  /** Whether the answer for a ref's commit and another one is in doubt. */
  interface Doubt {
    boolean about(ShallowCut cut, int index, int commit, int other);
  }

  private final Set<GitId> shallow;
  private final ObjectAccess objects;
  private final Progress progress;
  private final Warnings warnings;
  private final Set<String> warnedOf = new HashSet<>();

  ShallowWarnings(Set<GitId> shallow, ObjectAccess objects, Progress progress, Warnings warnings) {
    this.shallow = shallow;
    this.objects = objects;
    this.progress = progress;
    this.warnings = warnings;
  }

  /** Git also lists a root commit that happens to lie at the cut. */
  boolean isCut(GitId commit) {
    return shallow.contains(commit) && !objects.readHeaders(commit).parents().isEmpty();
  }

  /** Null unless the clone is shallow. */
  @Nullable ShallowCut cutIn(Commits commits) {
    return shallow.isEmpty() ? null : new ShallowCut(commits, this::isCut, progress);
  }

  /** Holds each ref against each of {@code others}. */
  void check(String what, RefNodes nodes, RefList refs, List<GitId> others, Doubt doubt) {
    if (!shallow.isEmpty()) {
      for (int other : nodes.ofCommits(others)) {
        check(what, nodes, refs, index -> other, doubt);
      }
    }
  }

  /** Holds each ref against the one at the same index of {@code others}. */
  void checkPairs(String what, RefNodes nodes, RefList refs, RefList others, Doubt doubt) {
    if (!shallow.isEmpty()) {
      int[] loaded = nodes.loaded(others);
      check(what, nodes, refs, index -> loaded[index], doubt);
    }
  }

  private void check(
      String what, RefNodes nodes, RefList refs, IntUnaryOperator otherAt, Doubt doubt) {
    int[] tips = nodes.loaded(refs);
    ShallowCut cut = new ShallowCut(nodes.index.commits(progress), this::isCut, progress);
    for (int i = 0; i < tips.length && !warnedOf.contains(what); i++) {
      int other = otherAt.applyAsInt(i);
      if (tips[i] != Nodes.NONE && other != Nodes.NONE && doubt.about(cut, i, tips[i], other)) {
        warn(what, refs.get(i).displayName());
      }
    }
  }

  void warn(String what, String subject) {
    if (warnedOf.add(what)) {
      warnings.add(
          subject,
          "this clone is shallow, so "
              + what
              + " may be wrong, for "
              + subject
              + " and maybe others; git fetch --unshallow mends that");
    }
  }
}
