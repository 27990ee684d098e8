package io.reffilter.core.internal.query.columns;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import io.reffilter.core.internal.answers.revisions.DetachedHeads;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.tracking.Remotes;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Label;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.DetachedHead;
import io.reffilter.core.values.GitText;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The columns that come from the names of refs and from settings. None opens an object. */
public final class NameColumns {
  public static final Column<GitText> NAME =
      new Column<>(Label.of("refname"), false, "refname", rows -> rows.refs::nameText);

  private static final Key<@Raw String> HEAD = new Key<>();
  private static final Key<DetachedHead> DETACHED_HEAD = new Key<>();

  private NameColumns() {}

  /** The text that {@code answer} gives for a ref's full name. */
  public static Column<GitText> text(
      String name, BiFunction<LockedRepository, @Raw String, @Nullable @Raw String> answer) {
    return Column.lookup(
        name, (repo, rows, row) -> textOf(answer.apply(repo, rows.refs.name(row))));
  }

  public static Column<GitText> remote(
      String name, BiFunction<Remotes, @Raw String, @Nullable @Raw String> answer) {
    return text(name, (repo, ref) -> answer.apply(repo.remotes(), ref));
  }

  public static @Nullable GitText textOf(@Nullable @Raw String raw) {
    return raw == null ? null : GitText.ofLatin1(raw);
  }

  public static Column<Boolean> isHead() {
    return Column.lookup(
        "HEAD",
        (repo, rows, row) ->
            repo.once(HEAD, () -> requireNonNullElse(repo.refs().headTarget(), RefNames.HEAD))
                .equals(rows.refs.name(row)));
  }

  public static @Nullable DetachedHead detachedHead(Rows rows, int row) {
    return rows.isDetachedHead(row)
        ? rows.run.call(
            repo -> repo.once(DETACHED_HEAD, () -> DetachedHeads.describe(repo, rows.refs.id(row))))
        : null;
  }

  public static @Nullable @Raw String worktreePath(LockedRepository repo, @Raw String ref) {
    return ref.startsWith(RefNames.BRANCHES) ? repo.worktreePaths().get(ref) : null;
  }

  public static @Nullable @Raw String description(LockedRepository repo, @Raw String ref) {
    @Raw String description = repo.remotes().setting(ref, "description");
    return description == null ? null : CharMatcher.anyOf("\r\n").trimTrailingFrom(description);
  }

  public static boolean isUpstreamGone(LockedRepository repo, Rows rows, int row) {
    @Raw String upstream = repo.remotes().upstream(rows.refs.name(row));
    return upstream != null && repo.refs().find(upstream) == null;
  }
}
