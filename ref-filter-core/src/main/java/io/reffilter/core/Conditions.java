package io.reffilter.core;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.query.columns.GlobColumn;
import io.reffilter.core.internal.query.columns.HistoryColumns;
import io.reffilter.core.internal.query.columns.NameColumns;
import io.reffilter.core.internal.query.columns.ObjectColumns;
import io.reffilter.core.internal.query.columns.ReflogColumns;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Junction;
import io.reffilter.core.internal.query.rows.Label;
import io.reffilter.core.values.CleanUpPolicy;
import java.time.Instant;
import java.util.List;

/** Ready-made conditions for {@link RefQuery#where(Field)}. None is ever absent. */
public final class Conditions {
  private Conditions() {}

  /** The ref is a local branch without an upstream. */
  public static Field<Boolean> noUpstream() {
    return new Field<>(
        Fields.upstream()
            .column
            .convert(
                Label.of("no upstream"),
                "none",
                (upstream, rows, row) ->
                    upstream == null && rows.refs.name(row).startsWith(RefNames.BRANCHES)));
  }

  /** The ref is a branch whose upstream is configured, but no longer exists. Reads no history. */
  public static Field<Boolean> upstreamGone() {
    return new Field<>(Column.lookup("upstream gone", NameColumns::isUpstreamGone));
  }

  /**
   * The ref is a branch that is checked out, in this worktree or another, or that a worktree is
   * rebasing or bisecting. As in git, the branch that a bare repository's HEAD names counts.
   */
  public static Field<Boolean> checkedOut() {
    return new Field<>(
        Column.lookup("checked out", (repo, rows, row) -> repo.isCheckedOut(rows.refs.name(row)))
            .labelled(new Label("checked out", "worktreepath", false)));
  }

  /**
   * The ref has had no commit and no {@linkplain Fields#updateDate update} after {@code instant},
   * and no worktree has used it since. A branch is in use from when it is checked out until it is
   * left, so one that is {@link #checkedOut} is never idle.
   *
   * @since 0.2.0
   */
  public static Field<Boolean> idleSince(Instant instant) {
    return new Field<>(ReflogColumns.idleSince(instant));
  }

  /**
   * The ref is a local branch that may be deleted under the policy. Make this the query's last
   * condition, so that {@link Fields#cleanUp} knows which branches the other conditions exclude.
   *
   * @since 0.3.0
   */
  public static Field<Boolean> removable(CleanUpPolicy policy) {
    return new Field<>(
        HistoryColumns.cleanUp(policy)
            .convert(
                new Label("removable under " + policy, "removable", false),
                "removable",
                (verdict, rows, row) -> verdict != null && verdict.isRemovable()));
  }

  /** The commit that the ref finally points to was committed before {@code instant}. */
  public static Field<Boolean> olderThan(Instant instant) {
    return new Field<>(
        ObjectColumns.targetDate()
            .convert(
                new Label("older than " + instant, "targetdate", false),
                requireNonNull(instant),
                (date, rows, row) -> date != null && date.toInstant().isBefore(instant)));
  }

  /** True where {@code condition} is false or absent. */
  public static Field<Boolean> not(Field<Boolean> condition) {
    return new Field<>(
        condition.column.convert(
            condition.column.label().negation(),
            "not",
            (holds, rows, row) -> !Boolean.TRUE.equals(holds)));
  }

  /**
   * True where every condition is, and so everywhere if there is none. A condition is read only for
   * the refs that the earlier ones have left open, so put the cheap ones first. A {@linkplain
   * Field#isBatch batch} field is still computed only once, for the refs that were open at the
   * first such field.
   *
   * @since 0.5.0
   */
  public static Field<Boolean> allOf(List<Field<Boolean>> conditions) {
    return new Field<>(Junction.allOf(columnsOf(conditions)));
  }

  /**
   * Like {@link #allOf(List)}.
   *
   * @since 0.5.0
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static Field<Boolean> allOf(Field<Boolean>... conditions) {
    return allOf(List.of(conditions));
  }

  /**
   * True where any condition is, and so nowhere if there is none. It stops early, as {@link
   * #allOf(List)} does.
   *
   * @since 0.5.0
   */
  public static Field<Boolean> anyOf(List<Field<Boolean>> conditions) {
    return new Field<>(Junction.anyOf(columnsOf(conditions)));
  }

  /**
   * Like {@link #anyOf(List)}.
   *
   * @since 0.5.0
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static Field<Boolean> anyOf(Field<Boolean>... conditions) {
    return anyOf(List.of(conditions));
  }

  private static List<Column<Boolean>> columnsOf(List<Field<Boolean>> conditions) {
    return conditions.stream().map(condition -> condition.column).toList();
  }

  /**
   * The {@linkplain FieldValues#text text} of one field matches the glob that another gives, as in
   * {@code git branch --list --ignore-case}. False where either is absent. For a fixed glob, pass
   * {@code Field.of("fixes", ref -> "fix/*")}.
   *
   * @since 0.5.0
   */
  public static Field<Boolean> matches(Field<?> text, Field<?> glob) {
    return new Field<>(GlobColumn.of(text.column, glob.column));
  }
}
