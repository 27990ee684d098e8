package io.reffilter.core.internal.history;

import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.NearestTag;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A test of whether the history that a shallow clone lacks could change one kind of answer.
 *
 * @param what the answer, as a warning names it
 * @param <T> the type of the answer for a whole list of refs
 */
record ShallowRisk<T>(String what, Test<T> test) {
  // These are methods, not constants, because linking all their lambdas would slow a cold start.

  static ShallowRisk<BitSet> merged() {
    return new ShallowRisk<>(
        "what is merged", (cut, found, i, tip, base) -> !found.get(i) && cut.mayHide(base, tip));
  }

  static ShallowRisk<BitSet> containing() {
    return new ShallowRisk<>(
        "what contains a commit",
        (cut, found, i, tip, sought) -> !found.get(i) && cut.mayHide(tip, sought));
  }

  static ShallowRisk<BitSet> related() {
    return new ShallowRisk<>(
        "what is related",
        (cut, found, i, a, b) -> !found.get(i) && (cut.isBelow(a) || cut.isBelow(b)));
  }

  static ShallowRisk<Object> count() {
    return ofComparison("a count of commits");
  }

  static ShallowRisk<Object> size() {
    return new ShallowRisk<>(
        "a count of commits", (cut, answer, i, commit, same) -> cut.isBelow(commit));
  }

  static ShallowRisk<@Nullable ContainingTag[]> containingTag() {
    return new ShallowRisk<>(
        "the containing tag",
        (cut, found, i, commit, same) ->
            Optional.ofNullable(found[i]).flatMap(ContainingTag::tag).isEmpty());
  }

  static ShallowRisk<Object> mergeBase() {
    return ofComparison("a merge base");
  }

  static ShallowRisk<Object> likeliestBase() {
    return ofComparison("the likeliest base");
  }

  static ShallowRisk<@Nullable NearestTag[]> nearestTag() {
    return new ShallowRisk<>(
        "the nearest tag", (cut, found, i, commit, same) -> mayBeWrong(cut, found[i], commit));
  }

  /**
   * Whether the answer for the ref at {@code index} may be wrong. That ref's {@code commit} was
   * compared with {@code other}, which is the same commit in a question about each ref alone.
   */
  interface Test<T> {
    boolean holds(ShallowCut cut, T answer, int index, int commit, int other);
  }

  private static ShallowRisk<Object> ofComparison(String what) {
    return new ShallowRisk<>(what, (cut, answer, i, a, b) -> cut.mayChangeComparison(a, b));
  }

  private static boolean mayBeWrong(ShallowCut cut, @Nullable NearestTag nearest, int commit) {
    return (nearest == null || nearest.tag().isEmpty())
        ? cut.isBelow(commit)
        : nearest.distance() > 0 && cut.mayChangeDistance(commit);
  }
}
