package io.reffilter.core.values;

import java.io.Serializable;

/**
 * How far a ref and a base have diverged.
 *
 * @param ahead commits that the ref has and the base lacks
 * @param behind commits that the base has and the ref lacks
 */
public record AheadBehind(int ahead, int behind) implements Comparable<AheadBehind>, Serializable {
  /** Whether both are the same commit. */
  public boolean isEven() {
    return ahead == 0 && behind == 0;
  }

  /**
   * Compares by {@code ahead}, and then by {@code behind}.
   *
   * @since 0.5.0
   */
  @Override
  public int compareTo(AheadBehind other) {
    return ahead != other.ahead
        ? Integer.compare(ahead, other.ahead)
        : Integer.compare(behind, other.behind);
  }

  private Object writeReplace() {
    return SerialForm.of(this);
  }
}
