package io.reffilter.core.graph;

import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.NearestTag;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When the history that a shallow clone lacks could change one sort of answer.
 *
 * @param what the answer, as a warning names it
 * @param <T> the type of the answer for a whole list of refs
 */
record Doubt<T>(String what, Test<T> test) {
  static final Doubt<BitSet> MERGED =
      new Doubt<>(
          "what is merged", (cut, found, i, tip, base) -> !found.get(i) && cut.mayHide(base, tip));
  static final Doubt<BitSet> CONTAINING =
      new Doubt<>(
          "what contains a commit",
          (cut, found, i, tip, sought) -> !found.get(i) && cut.mayHide(tip, sought));
  static final Doubt<BitSet> RELATED =
      new Doubt<>(
          "what is related",
          (cut, found, i, a, b) -> !found.get(i) && (cut.isBelow(a) || cut.isBelow(b)));
  static final Doubt<Object> COUNT = ofComparison("a count of commits");
  static final Doubt<Object> SIZE =
      new Doubt<>("a count of commits", (cut, answer, i, commit, same) -> cut.isBelow(commit));
  static final Doubt<@Nullable ContainingTag[]> CONTAINING_TAG =
      new Doubt<>(
          "the containing tag",
          (cut, found, i, commit, same) ->
              Optional.ofNullable(found[i]).flatMap(ContainingTag::tag).isEmpty());
  static final Doubt<Object> MERGE_BASE = ofComparison("a merge base");
  static final Doubt<Object> LIKELIEST_BASE = ofComparison("the likeliest base");
  static final Doubt<@Nullable NearestTag[]> NEAREST_TAG =
      new Doubt<>(
          "the nearest tag", (cut, found, i, commit, same) -> isInDoubt(cut, found[i], commit));

  /**
   * Tests the answer for the ref at {@code index}, whose commit was compared with {@code other}.
   */
  interface Test<T> {
    boolean holds(ShallowCut cut, T answer, int index, int commit, int other);
  }

  private static Doubt<Object> ofComparison(String what) {
    return new Doubt<>(what, (cut, answer, i, a, b) -> cut.mayChangeComparison(a, b));
  }

  private static boolean isInDoubt(ShallowCut cut, @Nullable NearestTag nearest, int commit) {
    return (nearest == null || nearest.tag().isEmpty())
        ? cut.isBelow(commit)
        : nearest.distance() > 0 && cut.mayChangeDistance(commit);
  }
}
