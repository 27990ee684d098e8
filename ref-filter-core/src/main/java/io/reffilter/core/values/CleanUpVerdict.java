package io.reffilter.core.values;

import com.google.common.base.Joiner;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link CleanUpPolicy} says of one local branch: that it may be deleted, or why it is kept.
 * Immutable.
 *
 * @since 0.3.0
 */
public final class CleanUpVerdict {
  /** A reason to keep a branch. There is one instance of each, and a later release may add more. */
  public static final class Reason {
    /** {@code protected}: the policy or the repository's settings protect it. */
    public static final Reason PROTECTED = new Reason("protected");

    /**
     * {@code base}: it has the name of a base or of the branch that a remote's HEAD names, or it
     * points at a base that is not the tip of a branch.
     */
    public static final Reason BASE = new Reason("base");

    /** {@code symbolic}: it is a symbolic ref. */
    public static final Reason SYMBOLIC = new Reason("symbolic");

    /** {@code checked-out}: a worktree has it checked out, or is rebasing or bisecting it. */
    public static final Reason CHECKED_OUT = new Reason("checked-out");

    /**
     * {@code new}: it was created in the last 24 hours and has never moved, as its reflog shows.
     */
    public static final Reason NEW = new Reason("new");

    /** {@code not-landed}: it is not known to have landed in any base. */
    public static final Reason NOT_LANDED = new Reason("not-landed");

    /**
     * {@code later-work}: it has landed, but has a non-merge commit that the base lacks and that is
     * newer than the last of the base's commits that it landed as.
     */
    public static final Reason LATER_WORK = new Reason("later-work");

    /**
     * {@code upstream-work}: it has landed, but its upstream of the same name has further work that
     * has not landed.
     */
    public static final Reason UPSTREAM_WORK = new Reason("upstream-work");

    /**
     * {@code unpushed}: a remote branch that it pulls from or pushes to, other than a base, lacks
     * one of its commits, and it has not landed there. Merges and the commits of a base do not
     * count.
     *
     * @since 0.4.0
     */
    public static final Reason UNPUSHED = new Reason("unpushed");

    /**
     * {@code needed}: it would be removable, but is the upstream or the symbolic target of a branch
     * that stays.
     */
    public static final Reason NEEDED = new Reason("needed");

    private final String word;

    private Reason(String word) {
      this.word = word;
    }

    /** The word that the command prints, such as {@code not-landed}. */
    @Override
    public String toString() {
      return word;
    }
  }

  private final List<Reason> reasons;
  private final @Nullable Landing landing;

  private CleanUpVerdict(List<Reason> reasons, @Nullable Landing landing) {
    this.reasons = List.copyOf(reasons);
    this.landing = landing;
  }

  /** A verdict from its parts; {@code landing} is null for a branch that has not landed. */
  public static CleanUpVerdict of(List<Reason> reasons, @Nullable Landing landing) {
    return new CleanUpVerdict(reasons, landing);
  }

  /** Whether there is no reason to keep the branch. */
  public boolean isRemovable() {
    return reasons.isEmpty();
  }

  /** Why the branch is kept; empty if it is removable. */
  public List<Reason> reasons() {
    return reasons;
  }

  /** How the branch landed in one of the bases; empty if it has not. */
  public Optional<Landing> landing() {
    return Optional.ofNullable(landing);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CleanUpVerdict that
        && reasons.equals(that.reasons)
        && Objects.equals(landing, that.landing);
  }

  @Override
  public int hashCode() {
    return Objects.hash(reasons, landing);
  }

  /** {@code removable}, or the reasons with commas between them. */
  @Override
  public String toString() {
    return isRemovable() ? "removable" : Joiner.on(',').join(reasons);
  }
}
