package io.reffilter.core;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.refs.RefNames;
import io.reffilter.core.values.GitText;
import java.time.Instant;

/** Ready conditions for {@link RefQuery#where(Field)}. None is ever absent. */
public final class Conditions {
  private Conditions() {}

  /** The ref is a local branch without an upstream. */
  public static Field<Boolean> noUpstream() {
    Field<GitText> upstream = Fields.upstream();
    return Field.of(
            "no upstream",
            ref -> ref.rawName().startsWith(RefNames.BRANCHES) && ref.get(upstream) == null)
        .identifiedBy("noUpstream");
  }

  /** The ref is a branch whose upstream is configured, but no longer exists. Reads no history. */
  public static Field<Boolean> upstreamGone() {
    return BuiltIn.lookup(
            "upstream gone",
            (contents, ref) -> {
              String upstream = contents.remotes().upstream(ref.rawName());
              return upstream != null && contents.refs().find(upstream) == null;
            })
        .identifiedBy("upstreamGone");
  }

  /**
   * The ref is a branch that is checked out, in this worktree or another, or that one is rebasing
   * or bisecting. As in git, the branch that a bare repository's HEAD names counts.
   */
  public static Field<Boolean> checkedOut() {
    Field<GitText> path = Fields.worktreePath();
    Field<Boolean> busy =
        BuiltIn.lookup("busy", (contents, ref) -> contents.busyBranches().contains(ref.rawName()));
    return Field.of(path.toString(), ref -> ref.get(path) != null || ref.require(busy))
        .identifiedBy("checkedOut");
  }

  /**
   * The ref has had no commit, no {@linkplain Fields#updateDate update} and no {@linkplain
   * Fields#checkoutDate checkout} after {@code instant}.
   *
   * @since 0.2.0
   */
  public static Field<Boolean> idleSince(Instant instant) {
    return ReflogFields.idleSince(instant).identifiedBy("idleSince", instant);
  }

  /** The commit that the ref finally points to was committed before {@code instant}. */
  public static Field<Boolean> olderThan(Instant instant) {
    requireNonNull(instant);
    return Fields.targetDate()
        .map(date -> date.toInstant().isBefore(instant))
        .orElse(false)
        .identifiedBy("olderThan", instant);
  }

  /** True where {@code condition} is false or absent. */
  public static Field<Boolean> not(Field<Boolean> condition) {
    return condition.orElse(false).map(holds -> !holds).identifiedBy("not", condition.identity);
  }
}
