package io.reffilter.core.internal.base.work;

import java.util.Set;
import java.util.function.Consumer;

/**
 * Restricts the algorithms that the reachability engine may choose from. No answer depends on it;
 * tests use it to force each algorithm, and to check that it ran.
 *
 * @param allowed the algorithms to choose from by cost
 * @param onUse is called with each algorithm as it is used
 */
public record Tuning(Set<Algorithm> allowed, Consumer<Algorithm> onUse) {
  public static final Tuning BY_COST = new Tuning(Set.of(Algorithm.values()), algorithm -> {});

  /** An algorithm that answers questions about history. */
  public enum Algorithm {
    /** A walk that needs no generations, and reads only the commits that it needs. */
    WALK,
    /** A walk that ends at the nearest commits for which JGit has bitmaps. */
    BITMAPS,
    GROWING_REGION,
    WHOLE_REGION
  }

  public boolean allows(Algorithm algorithm) {
    return allowed.contains(algorithm);
  }
}
