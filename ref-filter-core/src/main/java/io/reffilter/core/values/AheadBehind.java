package io.reffilter.core.values;

/**
 * How far a ref and a base have diverged. Sorts by {@code ahead}, then {@code behind}.
 *
 * @param ahead commits that the ref has and the base lacks
 * @param behind commits that the base has and the ref lacks
 */
public record AheadBehind(int ahead, int behind) {
  /** Whether both are the same commit. */
  public boolean isEven() {
    return ahead == 0 && behind == 0;
  }
}
