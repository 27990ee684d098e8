package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.answers.cleanup.CleanUpRule;
import io.reffilter.core.internal.answers.landing.Landings;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.columns.Counterparts;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Landing;
import io.reffilter.core.values.Tracking;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.AnyObjectId;
import org.jspecify.annotations.Nullable;

/** Makes the fields that need history. Each is computed for a whole array in one pass. */
final class EngineFields {
  private static final Key<Set<GitId>> BOUND_BASES = new Key<>();
  private static final Key<IntFunction<@Nullable AheadBehind>> COUNTS = new Key<>();
  private static final Key<@Raw String> LIKELIEST_BASE = new Key<>();

  /** Compares a list of refs with one commit, and gives the values by the index of a ref. */
  private interface Comparison<T> {
    IntFunction<@Nullable T> of(LockedRepository repo, RefList refs, GitId commit);
  }

  private EngineFields() {}

  /** A field that compares refs with one commit, which is resolved when the field is bound. */
  private static <T> Field<T> against(
      String atom, String revision, BiFunction<RefArray, GitId, FieldReader<T>> binder) {
    return BuiltIn.batch(
        atom + ":" + requireNonNull(revision),
        array -> binder.apply(array, array.columns.run.commit(revision)));
  }

  private static <T> Field<T> comparing(String atom, String revision, Comparison<T> comparison) {
    return against(
        atom,
        revision,
        (array, commit) ->
            BuiltIn.columnReader(
                array, List.of(atom, commit), (repo, refs) -> comparison.of(repo, refs, commit)));
  }

  static Field<Boolean> isMergedInto(String revision) {
    return comparing(
        "merged",
        revision,
        (repo, refs, commit) -> repo.history().mergedInto(refs, List.of(commit))::get);
  }

  static Field<Boolean> contains(String revision) {
    return comparing(
        "contains",
        revision,
        (repo, refs, commit) -> repo.history().containing(refs, List.of(commit))::get);
  }

  static Field<GitId> mergeBase(String other) {
    return comparing(
        "merge-base",
        other,
        (repo, refs, commit) -> BuiltIn.byIndex(repo.history().mergeBases(refs, commit)));
  }

  static Field<Landing> landed(String base) {
    return comparing(
        "landed", base, (repo, refs, commit) -> BuiltIn.byIndex(Landings.of(repo, refs, commit)));
  }

  static Field<Integer> commitCount(boolean firstParentsOnly) {
    return BuiltIn.column(
        firstParentsOnly ? "commit-count:first-parent" : "commit-count",
        (repo, refs) -> {
          int[] counts = repo.history().commitCounts(refs, firstParentsOnly);
          return index -> counts[index] == 0 ? null : counts[index];
        });
  }

  /** All bases that are bound to an array before the first read are counted in one pass. */
  static Field<AheadBehind> aheadBehind(String base) {
    return against(
        "ahead-behind",
        base,
        (array, commit) -> {
          Rows columns = array.columns;
          Set<GitId> bound = columns.memo.once(BOUND_BASES, CopyOnWriteArraySet::new);
          bound.add(commit);
          Key<IntFunction<@Nullable AheadBehind>> counts = COUNTS.with(commit);
          return ref -> {
            if (!columns.memo.hasOutcome(counts)) {
              columns.memo.computeTogether(
                  List.copyOf(bound),
                  COUNTS::with,
                  bases -> array.call(repo -> repo.history().aheadBehind(columns.refs, bases)));
            }
            return columns.memo.get(counts).apply(ref.index);
          };
        });
  }

  /** Judges the refs as they were before any limit or page, so that neither changes a verdict. */
  static Field<CleanUpVerdict> cleanUp(CleanUpPolicy policy) {
    return BuiltIn.batch(
        "clean-up",
        array ->
            array.readerOver(
                array.columns.uncut(),
                all ->
                    BuiltIn.columnReader(
                        all,
                        policy,
                        (repo, refs) -> BuiltIn.byIndex(CleanUpRule.of(repo, refs, policy)))),
        policy);
  }

  static Field<Boolean> isBase(String tip) {
    return against(
        "is-base",
        tip,
        (array, commit) -> {
          String base =
              array
                  .columns
                  .run
                  .snapshot
                  .memo()
                  .once(LIKELIEST_BASE.with(commit), () -> likeliestBase(array, commit));
          return ref -> ref.rawName().equals(base);
        });
  }

  /** The name of the ref that {@code commit} most likely branched from; empty if there is none. */
  private static @Raw String likeliestBase(RefArray array, GitId commit) {
    RefList candidates = array.columns.run.candidates();
    RefRecord found = array.call(repo -> repo.history().likeliestBase(candidates, commit));
    return found == null ? "" : found.name();
  }

  static Field<Tracking> tracking(String name, Field<?> counterpart, boolean mayBeGone) {
    return inPairs(name, "tracking", counterpart, mayBeGone, Counterparts::tracking);
  }

  static Field<GitId> mergeBase(Field<?> other) {
    return inPairs(
        "merge-base with " + other, "merge-base", other, false, Counterparts::mergeBases);
  }

  private static <T> Field<T> inPairs(
      String name,
      String question,
      Field<?> counterpart,
      boolean mayBeGone,
      BiFunction<Counterparts, LockedRepository, IntFunction<@Nullable T>> compare) {
    Key<IntFunction<@Nullable T>> key =
        BuiltIn.columnKey(List.of(question, counterpart.identity, mayBeGone));
    Field<@Raw String> revision =
        BuiltIn.part(counterpart, counterpart.toString(), EngineFields::rawRevision);
    return BuiltIn.batch(
        name,
        array -> {
          FieldReader<@Raw String> reader = revision.bind(array);
          Supplier<IntFunction<@Nullable T>> compute =
              () -> {
                FieldValues<@Raw String> revisions = new FieldValues<>(array, reader);
                IntFunction<@Nullable T> values =
                    array.call(
                        repo ->
                            compare.apply(
                                new Counterparts(repo, array.records, revisions.values, mayBeGone),
                                repo));
                return index -> {
                  revisions.throwIfFailed(index);
                  return values.apply(index);
                };
              };
          return ref -> array.columns.memo.once(key, compute).apply(ref.index);
        },
        key);
  }

  private static @Raw String rawRevision(Object value) {
    if (value instanceof GitText text) {
      return text.toLatin1();
    }
    if (value instanceof AnyObjectId id) {
      return id.name();
    }
    checkArgument(
        value instanceof GitId || value instanceof CharSequence,
        "expected an id or the text of a revision, not %s",
        value);
    return RawText.encode(value.toString());
  }
}
