package io.reffilter.core.values;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How far a branch is ahead of and behind its upstream or its push destination.
 *
 * @param counts null if the other ref is configured but does not exist
 */
public record Tracking(@Nullable AheadBehind counts) implements Serializable {
  /** Whether the other ref is configured but does not exist. */
  public boolean isGone() {
    return counts == null;
  }

  private Object writeReplace() {
    return SerialForm.of(this);
  }
}
