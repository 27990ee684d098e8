package io.reffilter.core.internal.history;

/**
 * A test of whether the history that a shallow clone lacks could change one kind of answer.
 *
 * @param what the answer, as a warning names it
 * @param <T> the type of the answer for a whole list of refs
 */
record ShallowRisk<T>(String what, Test<T> test) {
  /**
   * Whether the answer for the ref at {@code index} may be wrong. That ref's {@code commit} was
   * compared with {@code other}, which is the same commit in a question about each ref alone.
   */
  interface Test<T> {
    boolean holds(ShallowCut cut, T answer, int index, int commit, int other);
  }

  /** The risk of an answer that depends on which commits the two sides share. */
  static ShallowRisk<Object> ofComparison(String what) {
    return new ShallowRisk<>(what, (cut, answer, i, a, b) -> cut.mayChangeComparison(a, b));
  }
}
