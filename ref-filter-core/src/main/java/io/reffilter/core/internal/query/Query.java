package io.reffilter.core.internal.query;

import io.reffilter.core.internal.query.filters.Filter;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.sorting.OrderKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/** What a query asks for, in the order in which it takes effect. Immutable. */
public record Query(
    List<Filter> filters, List<Column<Boolean>> conditions, List<OrderKey> keys, int limit) {
  static final int UNLIMITED = Integer.MAX_VALUE;

  /** The query for all refs. */
  public static final Query ALL = new Query(List.of(), List.of(), List.of(), UNLIMITED);

  /** Keeps the filters in the order in which they run, with one of each kind. */
  public Query with(Filter filter) {
    List<Filter> all = new ArrayList<>(filters);
    int rank = Filter.ORDER.indexOf(filter.kind());
    int place = 0;
    while (place < all.size() && Filter.ORDER.indexOf(all.get(place).kind()) < rank) {
      place++;
    }
    boolean isRepeated = place < all.size() && all.get(place).kind() == filter.kind();
    all.add(place, isRepeated ? all.remove(place).plus(filter) : filter);
    return new Query(all, conditions, keys, limit);
  }

  /** Adds a filter that must hold beside any other of its kind. */
  Query and(Filter filter) {
    List<Filter> all = plus(filters, filter);
    all.sort(Comparator.comparingInt(each -> Filter.ORDER.indexOf(each.kind())));
    return new Query(all, conditions, keys, limit);
  }

  public Query where(Column<Boolean> condition) {
    return new Query(filters, plus(conditions, condition), keys, limit);
  }

  public Query sortBy(OrderKey key) {
    return new Query(filters, conditions, plus(keys, key), limit);
  }

  public Query limit(int count) {
    return new Query(filters, conditions, keys, count);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> all = new ArrayList<>(list);
    all.add(last);
    return all;
  }

  /** The chain of calls that makes this query. */
  @Override
  public String toString() {
    StringJoiner calls = new StringJoiner(".").add("query()");
    filters.forEach(filter -> calls.add(filter.toString()));
    conditions.forEach(condition -> calls.add("where(" + condition.name() + ")"));
    keys.forEach(key -> calls.add("sortBy(" + key + ")"));
    return limit == UNLIMITED ? calls.toString() : calls + ".limit(" + limit + ")";
  }
}
