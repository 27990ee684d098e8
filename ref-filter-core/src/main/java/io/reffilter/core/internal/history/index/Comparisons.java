package io.reffilter.core.internal.history.index;

import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.values.GitId;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The questions about history that have two implementations: sweeps over the filled index, and
 * walks that read as little as they can. Both give the same answers, indexed like {@code refs}.
 */
public interface Comparisons {
  /** An algorithm that needs only parents and dates, so both implementations can run it. */
  interface OnAncestry<T> {
    /** {@code tips} has the node of each ref's commit, or {@link Ancestry#NO_NODE}. */
    T run(Ancestry history, int[] tips, Progress.Task task);
  }

  /** The refs that any of the commits reaches. */
  BitSet mergedInto(RefList refs, List<GitId> bases);

  /** The refs that reach any of the commits. */
  BitSet containing(RefList refs, List<GitId> wanted);

  /** The refs that share an ancestor with any of the commits. */
  BitSet relatedTo(RefList refs, List<GitId> others);

  /** The counts against each base. */
  List<Counts> aheadBehind(RefList refs, List<GitId> bases);

  /** The counts of each ref against the one at the same index of {@code others}. */
  Counts aheadBehindInPairs(RefList refs, RefList others);

  /** The best common ancestor of each ref and the base; null where there is none. */
  @Nullable GitId[] mergeBases(RefList refs, GitId base);

  /** The best common ancestor of each ref and the one at the same index of {@code others}. */
  @Nullable GitId[] mergeBasesInPairs(RefList refs, RefList others);

  /** The node of a commit, for use in a later call of {@link #onAncestry}. */
  int nodeOf(GitId commit);

  /** Runs the algorithm. A walk reads ahead along all parents only if {@code allParents} is set. */
  <T> T onAncestry(RefList refs, boolean allParents, OnAncestry<T> algorithm);

  /** How many commits each ref reaches, its own included; 0 if it leads to no commit. */
  int[] commitCounts(RefList refs);
}
