package io.reffilter.core;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.values.CleanUpPolicy;
import java.time.Instant;

/** Ready-made conditions for {@link RefQuery#where(Field)}. None is ever absent. */
public final class Conditions {
  private Conditions() {}

  /** The ref is a local branch without an upstream. */
  public static Field<Boolean> noUpstream() {
    return BuiltIn.from(
        Fields.upstream(),
        "no upstream",
        (upstream, ref) -> upstream == null && ref.rawName().startsWith(RefNames.BRANCHES));
  }

  /** The ref is a branch whose upstream is configured, but no longer exists. Reads no history. */
  public static Field<Boolean> upstreamGone() {
    return BuiltIn.lookup(
        "upstream gone",
        (repo, ref) -> {
          @Raw String upstream = repo.remotes().upstream(ref.rawName());
          return upstream != null && repo.refs().find(upstream) == null;
        });
  }

  /**
   * The ref is a branch that is checked out, in this worktree or another, or that a worktree is
   * rebasing or bisecting. As in git, the branch that a bare repository's HEAD names counts.
   */
  public static Field<Boolean> checkedOut() {
    return BuiltIn.lookup(
        "worktreepath", (repo, ref) -> repo.isCheckedOut(ref.rawName()), "checked out");
  }

  /**
   * The ref has had no commit and no {@linkplain Fields#updateDate update} after {@code instant},
   * and no worktree has used it since. A branch is in use from when it is checked out until it is
   * left, so one that is {@link #checkedOut} is never idle.
   *
   * @since 0.2.0
   */
  public static Field<Boolean> idleSince(Instant instant) {
    return ReflogFields.idleSince(instant);
  }

  /**
   * The ref is a local branch that may be deleted under the policy. Make this the query's last
   * condition, so that {@link Fields#cleanUp} knows which branches the other conditions exclude.
   *
   * @since 0.3.0
   */
  public static Field<Boolean> removable(CleanUpPolicy policy) {
    return BuiltIn.from(
        Fields.cleanUp(policy),
        "removable",
        (verdict, ref) -> verdict != null && verdict.isRemovable());
  }

  /** The commit that the ref finally points to was committed before {@code instant}. */
  public static Field<Boolean> olderThan(Instant instant) {
    return BuiltIn.from(
        Fields.targetDate(),
        "targetdate",
        (date, ref) -> date != null && date.toInstant().isBefore(instant),
        instant);
  }

  /** True where {@code condition} is false or absent. */
  public static Field<Boolean> not(Field<Boolean> condition) {
    return BuiltIn.from(
        condition, condition.toString(), (holds, ref) -> !Boolean.TRUE.equals(holds), "not");
  }
}
