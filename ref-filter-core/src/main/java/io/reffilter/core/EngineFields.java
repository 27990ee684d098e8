package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.reffilter.core.cleanup.Verdicts;
import io.reffilter.core.landing.Landings;
import io.reffilter.core.query.Counterparts;
import io.reffilter.core.query.Divergences;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Landing;
import io.reffilter.core.values.Tracking;
import io.reffilter.core.work.Key;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.AnyObjectId;
import org.jspecify.annotations.Nullable;

/** Binds the fields of history to the passes that serve a whole array. */
final class EngineFields {
  private static final Key<Divergences> DIVERGENCES = new Key<>();
  private static final Key<BitSet> MERGED = new Key<>();
  private static final Key<BitSet> CONTAINING = new Key<>();
  private static final Key<@Nullable GitId[]> MERGE_BASES = new Key<>();
  private static final Key<IntFunction<@Nullable Tracking>> TRACKING = new Key<>();
  private static final Key<IntFunction<@Nullable GitId>> OWN_MERGE_BASES = new Key<>();
  private static final Key<@Nullable Landing[]> LANDINGS = new Key<>();
  private static final Key<@Nullable CleanUpVerdict[]> VERDICTS = new Key<>();
  private static final Key<String> LIKELIEST_BASE = new Key<>();

  private static final Key<int[]> COMMIT_COUNTS = new Key<>();

  private EngineFields() {}

  /** A field against one commit, which is resolved when the field is bound. */
  private static <T> Field<T> against(
      String atom, String revision, BiFunction<RefArray, GitId, FieldReader<T>> binder) {
    return BuiltIn.batch(
        atom + ":" + requireNonNull(revision),
        array -> binder.apply(array, array.batch.run.commit(revision)));
  }

  static Field<AheadBehind> aheadBehind(String base) {
    return against(
        "ahead-behind",
        base,
        (array, commit) -> {
          Divergences all = array.batch.once(DIVERGENCES, () -> new Divergences(array.batch));
          all.want(commit);
          return ref -> all.against(commit).apply(ref.index);
        });
  }

  static Field<Boolean> isMergedInto(String revision) {
    return against(
        "merged",
        revision,
        (array, commit) ->
            ref ->
                array
                    .batch
                    .column(
                        MERGED.with(commit),
                        (contents, refs) -> contents.history().mergedInto(refs, List.of(commit)))
                    .get(ref.index));
  }

  static Field<Boolean> contains(String revision) {
    return against(
        "contains",
        revision,
        (array, commit) ->
            ref ->
                array
                    .batch
                    .column(
                        CONTAINING.with(commit),
                        (contents, refs) -> contents.history().containing(refs, List.of(commit)))
                    .get(ref.index));
  }

  static Field<GitId> mergeBase(String other) {
    return against(
        "merge-base",
        other,
        (array, commit) ->
            ref ->
                array
                    .batch
                    .column(
                        MERGE_BASES.with(commit),
                        (contents, refs) -> contents.history().mergeBases(refs, commit))[
                    ref.index]);
  }

  static Field<Landing> landed(String base) {
    return against(
        "landed",
        base,
        (array, commit) -> {
          BiFunction<Contents, RefList, @Nullable Landing[]> compute =
              (contents, refs) -> Landings.of(contents, refs, commit);
          return ref -> array.batch.column(LANDINGS.with(commit), compute)[ref.index];
        });
  }

  static Field<CleanUpVerdict> cleanUp(CleanUpPolicy policy) {
    Key<@Nullable CleanUpVerdict[]> key = VERDICTS.with(policy);
    return BuiltIn.batch(
        "clean-up",
        array ->
            array.readerOverWhole(
                whole ->
                    ref ->
                        whole
                            .batch
                            .column(key, (contents, refs) -> Verdicts.of(contents, refs, policy))[
                            ref.index]),
        policy);
  }

  /** Absent for a ref that leads to no commit. */
  static Field<Boolean> hasLandedInAny(List<String> bases) {
    return BuiltIn.batch(
        "landed in " + bases,
        array -> {
          List<FieldReader<Landing>> readers =
              bases.stream().map(base -> landed(base).bind(array)).toList();
          return ref ->
              array.call(contents -> contents.history().commitOf(ref.record())) == null
                  ? null
                  : readers.stream().anyMatch(reader -> reader.read(ref) != null);
        },
        bases);
  }

  static Field<Boolean> isBase(String tip) {
    return against(
        "is-base",
        tip,
        (array, commit) -> {
          String base =
              array.call(
                  contents ->
                      contents.once(
                          LIKELIEST_BASE.with(commit),
                          () -> {
                            RefRecord found =
                                contents
                                    .history()
                                    .likeliestBase(array.batch.run.candidates(), commit);
                            return found == null ? "" : found.name();
                          }));
          return ref -> ref.rawName().equals(base);
        });
  }

  static Field<Integer> commitCount(boolean firstParentsOnly) {
    Key<int[]> key = COMMIT_COUNTS.with(firstParentsOnly);
    return BuiltIn.batch(
        firstParentsOnly ? "commit-count:first-parent" : "commit-count",
        array ->
            ref -> {
              int count =
                  array
                      .batch
                      .column(
                          key,
                          (contents, refs) ->
                              contents.history().commitCounts(refs, firstParentsOnly))[ref.index];
              return count == 0 ? null : count;
            });
  }

  static Field<Tracking> tracking(String name, Field<?> counterpart, boolean mayBeGone) {
    return inPairs(
        name,
        TRACKING.with(List.of(counterpart.identity, mayBeGone)),
        counterpart,
        mayBeGone,
        Counterparts::tracking);
  }

  static Field<GitId> mergeBase(Field<?> other) {
    return inPairs(
        "merge-base with " + other,
        OWN_MERGE_BASES.with(other.identity),
        other,
        false,
        Counterparts::mergeBases);
  }

  private static <T> Field<T> inPairs(
      String name,
      Key<IntFunction<@Nullable T>> key,
      Field<?> counterpart,
      boolean mayBeGone,
      BiFunction<Counterparts, Contents, IntFunction<@Nullable T>> compare) {
    return BuiltIn.batch(
        name,
        array -> {
          FieldReader<?> reader = counterpart.bind(array);
          Supplier<IntFunction<@Nullable T>> compute =
              () -> {
                @Nullable String[] revisions = new String[array.size()];
                array.forEach(ref -> revisions[ref.index] = rawRevision(reader.read(ref)));
                return array.call(
                    contents ->
                        compare.apply(
                            new Counterparts(contents, array.records, revisions, mayBeGone),
                            contents));
              };
          return ref -> array.batch.once(key, compute).apply(ref.index);
        },
        key);
  }

  private static @Nullable String rawRevision(@Nullable Object value) {
    if (value instanceof GitText text) {
      return text.toLatin1();
    }
    if (value instanceof AnyObjectId id) {
      return id.name();
    }
    checkArgument(
        value == null || value instanceof GitId || value instanceof CharSequence,
        "expected an id or the text of a revision, not %s",
        value);
    return value == null ? null : RawText.encode(value.toString());
  }
}
