package io.reffilter.core.internal.history.index;

import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.values.GitId;

/** What walks and sweeps both offer to an algorithm that needs only parents and dates. */
public interface AncestrySource {
  /** Such an algorithm. */
  interface OnAncestry<T> {
    /** {@code tips} has the node of each ref's commit, or {@link Ancestry#NO_NODE}. */
    T run(Ancestry history, int[] tips, Progress.Task task);
  }

  /** The node of a commit, for use in a later call of {@link #onAncestry}. */
  int nodeOf(GitId commit);

  /** Runs the algorithm. A walk reads ahead along all parents only if {@code allParents} is set. */
  <T> T onAncestry(RefList refs, boolean allParents, OnAncestry<T> algorithm);
}
