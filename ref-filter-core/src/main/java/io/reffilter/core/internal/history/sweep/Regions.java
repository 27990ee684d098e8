package io.reffilter.core.internal.history.sweep;

import io.reffilter.core.internal.base.work.Tuning;
import io.reffilter.core.internal.history.index.Ancestry;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.PassContext;

/** Chooses the cheaper kind of {@link Region}. */
public final class Regions {
  /** Walking {@code 1 / WALKED_SHARE} of all commits costs about as much as sorting them all. */
  private static final int WALKED_SHARE = 8;

  private Regions() {}

  /**
   * A region in which the starts and the marked commits are ranked, with mark {@code i} on {@code
   * marked[i]}. A start may be {@link Ancestry#NO_NODE}.
   */
  public static Region of(Commits commits, int[] marked, int[] starts, PassContext pass) {
    Tuning tuning = pass.tuning();
    int budget =
        !commits.areAllRead() || !tuning.allows(Tuning.Algorithm.WHOLE_REGION)
            ? Integer.MAX_VALUE
            : tuning.allows(Tuning.Algorithm.GROWING_REGION)
                ? commits.nodeCount() / WALKED_SHARE
                : -1;
    GrowingRegion walked = GrowingRegion.within(budget, commits, marked, starts, pass.task());
    tuning
        .onUse()
        .accept(walked != null ? Tuning.Algorithm.GROWING_REGION : Tuning.Algorithm.WHOLE_REGION);
    return walked != null ? walked : new WholeRegion(commits, marked, pass.task());
  }
}
