package io.reffilter.format.meaning;

import com.google.common.collect.Maps;
import com.google.common.collect.Ordering;
import io.reffilter.core.values.GitId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What a query means: load all refs, filter them, ask each condition in turn, and sort. */
final class PlainEvaluator {
  record Row(String name, GitId id) {}

  /** A field's value for a row of {@code array}, which a limit may have cut from {@code uncut}. */
  interface Meaning {
    int of(Row row, List<Row> array, List<Row> uncut);
  }

  /** Keeps the rows whose value is above a bound. */
  record Condition(Meaning meaning, int bound) {}

  record Order(Meaning meaning, boolean descending) {}

  private PlainEvaluator() {}

  static List<Row> evaluate(
      List<Row> all, Predicate<Row> filters, List<Condition> conditions, List<Order> orders) {
    List<Row> rows = all.stream().filter(filters).toList();
    for (Condition condition : conditions) {
      List<Row> before = rows;
      rows =
          before.stream()
              .filter(row -> condition.meaning.of(row, before, before) > condition.bound)
              .toList();
    }
    List<Row> passed = rows;
    Comparator<Row> comparator = Ordering.allEqual()::compare;
    for (Order order : orders) {
      Map<Row, Integer> values = Maps.toMap(passed, row -> order.meaning.of(row, passed, passed));
      comparator =
          comparator.thenComparing(
              values::get,
              order.descending ? Comparator.reverseOrder() : Comparator.naturalOrder());
    }
    return passed.stream().sorted(comparator.thenComparing(Row::name)).toList();
  }
}
