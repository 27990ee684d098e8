package io.reffilter.core.work;

import java.util.Set;
import java.util.function.Consumer;

/**
 * Which of its ways the engine takes where it has a choice. No answer depends on it; tests use it
 * to force each way, and to see that it ran.
 *
 * @param allowed the ways to choose from by cost
 * @param onUse hears of each way as it is taken
 */
public record Tuning(Set<Algorithm> allowed, Consumer<Algorithm> onUse) {
  public static final Tuning BY_COST = new Tuning(Set.of(Algorithm.values()), algorithm -> {});

  /** A way to answer. */
  public enum Algorithm {
    /** Without generations, by a walk that reads only what it needs. */
    WALK,
    GROWING_REGION,
    WHOLE_REGION
  }

  public boolean allows(Algorithm algorithm) {
    return allowed.contains(algorithm);
  }
}
