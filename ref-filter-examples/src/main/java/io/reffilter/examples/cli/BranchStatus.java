package io.reffilter.examples.cli;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.Fields;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitText;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One row of the report: a branch, and the ref it is compared with.
 *
 * @param listed the one of the two that the filters chose, which is the remote's under {@code
 *     --remotes}
 * @param branch null for a remote's branch that has no local one
 * @param other null if it does not exist
 * @param otherName the full name of {@code other}; null if the branch has no upstream
 */
record BranchStatus(
    RefItem listed,
    @Nullable RefItem branch,
    @Nullable RefItem other,
    @Nullable GitText otherName,
    @Nullable AheadBehind counts) {
  /** How the two stand. */
  enum State {
    EVEN,
    AHEAD,
    BEHIND,
    DIVERGED,
    GONE,
    NO_UPSTREAM,
    NO_LOCAL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  State state() {
    if (counts == null) {
      return branch == null ? State.NO_LOCAL : otherName == null ? State.NO_UPSTREAM : State.GONE;
    }
    if (counts.ahead() > 0) {
      return counts.behind() > 0 ? State.DIVERGED : State.AHEAD;
    }
    return counts.behind() > 0 ? State.BEHIND : State.EVEN;
  }

  /** The same two refs, seen from the other one. */
  BranchStatus mirrored() {
    return new BranchStatus(
        listed,
        /* branch= */ other,
        /* other= */ branch,
        requireNonNull(branch).get(Fields.name()),
        counts == null
            ? null
            : new AheadBehind(/* ahead= */ counts.behind(), /* behind= */ counts.ahead()));
  }

  boolean isCurrent() {
    return branch != null && Boolean.TRUE.equals(branch.get(Fields.isHead()));
  }
}
