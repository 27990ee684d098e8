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
  // These are no constants, since linking all their lambdas would slow a cold start.

  static Doubt<BitSet> merged() {
    return new Doubt<>(
        "what is merged", (cut, found, i, tip, base) -> !found.get(i) && cut.mayHide(base, tip));
  }

  static Doubt<BitSet> containing() {
    return new Doubt<>(
        "what contains a commit",
        (cut, found, i, tip, sought) -> !found.get(i) && cut.mayHide(tip, sought));
  }

  static Doubt<BitSet> related() {
    return new Doubt<>(
        "what is related",
        (cut, found, i, a, b) -> !found.get(i) && (cut.isBelow(a) || cut.isBelow(b)));
  }

  static Doubt<Object> count() {
    return ofComparison("a count of commits");
  }

  static Doubt<Object> size() {
    return new Doubt<>("a count of commits", (cut, answer, i, commit, same) -> cut.isBelow(commit));
  }

  static Doubt<@Nullable ContainingTag[]> containingTag() {
    return new Doubt<>(
        "the containing tag",
        (cut, found, i, commit, same) ->
            Optional.ofNullable(found[i]).flatMap(ContainingTag::tag).isEmpty());
  }

  static Doubt<Object> mergeBase() {
    return ofComparison("a merge base");
  }

  static Doubt<Object> likeliestBase() {
    return ofComparison("the likeliest base");
  }

  static Doubt<@Nullable NearestTag[]> nearestTag() {
    return new Doubt<>(
        "the nearest tag", (cut, found, i, commit, same) -> isInDoubt(cut, found[i], commit));
  }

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
