package io.reffilter.format.atoms;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.FieldValues;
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
    String inBrackets = FieldValues.text(requireNonNull(tracking)).toString();
    return inBrackets.isEmpty() ? "" : inBrackets.substring(1, inBrackets.length() - 1);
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
