package io.reffilter.core.query;

import io.reffilter.core.sorting.OrderKey;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * The parts of a query that run a caller's code, and so run outside the snapshot's lock.
 *
 * @param byName whether the keys ask for the storage's own order
 */
public record Plan(List<Condition> conditions, List<OrderKey> keys, boolean byName) {
  /**
   * A test of refs.
   *
   * @param batch whether it is cheaper for all refs at once than in chunks
   * @param test gives, for a list of refs, whether the one at each index passes
   */
  public record Condition(boolean batch, Function<Batch, IntPredicate> test) {}

  boolean hasBatchCondition() {
    return conditions.stream().anyMatch(Condition::batch);
  }
}
