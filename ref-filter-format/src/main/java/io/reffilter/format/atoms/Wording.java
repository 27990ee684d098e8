package io.reffilter.format.atoms;

import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.DetachedHead;
import io.reffilter.core.values.Tracking;

/** The words in git's output that a tool may translate. Each default is git's plumbing text. */
public interface Wording {
  /** Git's own words. */
  static Wording git() {
    return new Wording() {};
  }

  /**
   * The text of {@code %(upstream:track)} without its brackets; empty prints no brackets either.
   */
  default String tracking(Tracking tracking) {
    AheadBehind counts = tracking.counts();
    if (counts == null) {
      return "gone";
    }
    String ahead = counts.ahead() == 0 ? "" : "ahead " + counts.ahead();
    String behind = counts.behind() == 0 ? "" : "behind " + counts.behind();
    return ahead + (ahead.isEmpty() || behind.isEmpty() ? "" : ", ") + behind;
  }

  /** What stands for the name of a detached HEAD among branches. */
  default String detachedHead(DetachedHead head) {
    return switch (head.reason()) {
      case AT -> "(HEAD detached at " + head.name() + ")";
      case FROM -> "(HEAD detached from " + head.name() + ")";
      case REBASING -> "(no branch, rebasing " + head.name() + ")";
      case REBASING_DETACHED -> "(no branch, rebasing detached HEAD " + head.name() + ")";
      case BISECTING -> "(no branch, bisect started on " + head.name() + ")";
      case UNKNOWN -> "(no branch)";
    };
  }
}
