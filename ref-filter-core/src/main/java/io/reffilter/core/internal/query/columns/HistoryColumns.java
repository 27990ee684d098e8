package io.reffilter.core.internal.query.columns;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.answers.cleanup.CleanUpRule;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Label;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.query.values.ValueKind;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Tracking;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.eclipse.jgit.lib.AnyObjectId;
import org.jspecify.annotations.Nullable;

/** The columns that need history. Each is computed for all rows in one pass, on its first read. */
public final class HistoryColumns {
  private static final Key<Object> ANSWERS = new Key<>();
  private static final Key<Set<GitId>> BOUND_BASES = new Key<>();
  private static final Key<@Raw String> LIKELIEST_BASE = new Key<>();

  /** Compares a list of refs with one commit, and gives the values by the index of a ref. */
  public interface Comparison<T> {
    IntFunction<@Nullable T> of(LockedRepository repo, RefList refs, GitId commit);
  }

  private HistoryColumns() {}

  /** The key under which a list of rows keeps its answer to a question. */
  @SuppressWarnings("unchecked") // Equal questions have answers of one type.
  static <T> Key<T> answerTo(Object question) {
    return (Key<T>) ANSWERS.with(question);
  }

  public static <T> IntFunction<@Nullable T> byIndex(@Nullable T[] values) {
    return index -> values[index];
  }

  private static <T> IntFunction<@Nullable T> inOnePass(
      Rows rows, Object question, Rows.Pass<IntFunction<@Nullable T>> pass) {
    Key<IntFunction<@Nullable T>> key = answerTo(question);
    return row -> rows.once(key, pass).apply(row);
  }

  /** Compares the rows with one commit, which is resolved when the column is bound. */
  public static <T> Column<T> comparing(String atom, String revision, Comparison<T> comparison) {
    BiFunction<Rows, GitId, IntFunction<@Nullable T>> compare =
        (rows, commit) ->
            inOnePass(
                rows, List.of(atom, commit), (repo, refs) -> comparison.of(repo, refs, commit));
    return against(atom, revision, compare);
  }

  private static <T> Column<T> against(
      String atom, String revision, BiFunction<Rows, GitId, IntFunction<@Nullable T>> binder) {
    return Column.batch(
        atom + ":" + requireNonNull(revision),
        rows -> binder.apply(rows, rows.run.call(repo -> Counterparts.commit(repo, revision))));
  }

  public static Column<Integer> commitCount(String name, boolean firstParentsOnly) {
    Rows.Pass<IntFunction<@Nullable Integer>> count =
        (repo, refs) -> {
          int[] counts = repo.history().commitCounts(refs, firstParentsOnly);
          return row -> counts[row] == 0 ? null : counts[row];
        };
    return Column.batch(name, rows -> inOnePass(rows, name, count));
  }

  /** All bases that are bound to the rows before the first read are counted in one pass. */
  public static Column<AheadBehind> aheadBehind(String base) {
    return against("ahead-behind", base, HistoryColumns::countsAgainst);
  }

  private static IntFunction<@Nullable AheadBehind> countsAgainst(Rows rows, GitId commit) {
    Set<GitId> bound = rows.memo.once(BOUND_BASES, CopyOnWriteArraySet::new);
    bound.add(commit);
    Key<IntFunction<@Nullable AheadBehind>> counts = answerTo(commit);
    return row -> {
      if (!rows.memo.hasOutcome(counts)) {
        rows.memo.computeTogether(
            List.copyOf(bound),
            HistoryColumns::answerTo,
            bases -> rows.run.call(repo -> repo.history().aheadBehind(rows.refs, bases)));
      }
      return rows.memo.get(counts).apply(row);
    };
  }

  /** Judges the refs as they were before any limit or page, so that neither changes a verdict. */
  public static Column<CleanUpVerdict> cleanUp(CleanUpPolicy policy) {
    Column.Binder<CleanUpVerdict> judge =
        all -> inOnePass(all, policy, (repo, refs) -> byIndex(CleanUpRule.of(repo, refs, policy)));
    // Unlike other batch columns, this must see exactly the refs that a junction has left to it.
    return new Column<>(
        Label.of("clean-up"),
        true,
        List.of("clean-up", policy),
        rows -> rows.within(rows.uncut(), judge));
  }

  public static Column<Boolean> isBase(String tip) {
    return against("is-base", tip, HistoryColumns::isBaseOf);
  }

  private static IntFunction<@Nullable Boolean> isBaseOf(Rows rows, GitId tip) {
    String base = rows.run.memo().once(LIKELIEST_BASE.with(tip), () -> likeliestBase(rows, tip));
    return row -> rows.refs.name(row).equals(base);
  }

  /** The name of the ref that {@code commit} most likely branched from; empty if there is none. */
  private static @Raw String likeliestBase(Rows rows, GitId commit) {
    RefList candidates = rows.source.candidates().get();
    RefRecord found = rows.run.call(repo -> repo.history().likeliestBase(candidates, commit));
    return found == null ? "" : found.name();
  }

  public static Column<Tracking> tracking(Label label, Column<?> counterpart) {
    return inPairs(label, "tracking", counterpart, /* mayBeGone= */ true, Counterparts::tracking);
  }

  public static Column<AheadBehind> aheadBehind(Column<?> base) {
    Label label = base.label().withPrefix("ahead-behind of ");
    return inPairs(label, "counts", base, /* mayBeGone= */ false, Counterparts::tracking)
        .part(label.shown(), Tracking::counts)
        .labelled(label);
  }

  public static Column<GitId> mergeBase(Column<?> other) {
    Label label = other.label().withPrefix("merge-base with ");
    return inPairs(label, "merge-base", other, /* mayBeGone= */ false, Counterparts::mergeBases);
  }

  private static <T> Column<T> inPairs(
      Label label,
      String question,
      Column<?> counterpart,
      boolean mayBeGone,
      BiFunction<Counterparts, LockedRepository, IntFunction<@Nullable T>> compare) {
    Key<IntFunction<@Nullable T>> key = answerTo(List.of(question, counterpart.identity()));
    Column<@Raw String> revision =
        counterpart.part(counterpart.name(), HistoryColumns::rawRevision);
    Column.Binder<T> binder =
        rows -> {
          IntFunction<@Nullable @Raw String> reader = rows.values(revision);
          return row ->
              rows.memo
                  .once(key, () -> Counterparts.compare(rows, reader, mayBeGone, compare))
                  .apply(row);
        };
    return new Column<>(
        label, /* isBatch= */ true, List.of(label, key), rows -> rows.inBatch(binder));
  }

  private static @Raw String rawRevision(Object value) {
    checkArgument(
        value instanceof GitText
            || value instanceof GitId
            || value instanceof CharSequence
            || value instanceof AnyObjectId,
        "expected an id or the text of a revision, not %s",
        value);
    return ValueKind.print(value).toLatin1();
  }
}
