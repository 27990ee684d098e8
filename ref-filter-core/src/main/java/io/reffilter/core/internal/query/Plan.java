package io.reffilter.core.internal.query;

import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.query.sorting.OrderKey;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a query that run a caller's code, and so run outside the snapshot's lock.
 *
 * @param byName whether the keys ask for name order, in which the refs are read anyway
 */
public record Plan(List<Condition> conditions, List<Sort> keys, boolean byName) {
  /**
   * A test of refs.
   *
   * @param batch whether it should see all refs at once, and not in chunks
   * @param test gives, for a list of refs, whether the one at each index passes
   */
  public record Condition(boolean batch, Function<Rows, IntPredicate> test) {}

  /**
   * One key of the order.
   *
   * @param values gives, for a list of refs, the field's value at each index
   */
  public record Sort(OrderKey key, Function<Rows, IntFunction<@Nullable Object>> values) {}

  List<OrderKey> orderKeys() {
    return keys.stream().map(Sort::key).toList();
  }

  boolean hasBatchCondition() {
    return !conditions.isEmpty() && conditions.stream().anyMatch(Condition::batch);
  }
}
