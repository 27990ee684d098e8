package io.reffilter.core;

import com.google.common.collect.Iterators;
import io.reffilter.core.query.Batch;
import io.reffilter.core.query.Criteria;
import io.reffilter.core.query.Plan;
import io.reffilter.core.query.QueryRun;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.sorting.OrderKey;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Gives a run of a query its fields as plain functions, and its results their public types. */
final class BoundQuery {
  private final RepositoryView view;
  private final QueryRun run;
  private final Plan plan;

  /** Keys that sort the same refs share one array, and with it their passes over history. */
  private @Nullable RefArray sorted;

  BoundQuery(
      RepositoryView view, Criteria criteria, List<Field<Boolean>> conditions, List<SortKey> keys) {
    this.view = view;
    run = new QueryRun(view.snapshot, criteria);
    plan =
        new Plan(
            conditions.stream().map(this::condition).toList(),
            keys.stream().map(this::key).toList(),
            keys.isEmpty() || (!criteria.ignoreCase && keys.get(0).isNameOrder()));
  }

  private RefArray array(RefList refs) {
    return RefArray.of(view, new Batch(run, refs));
  }

  private Plan.Condition condition(Field<Boolean> field) {
    return new Plan.Condition(
        field.isBatch(),
        refs -> {
          RefArray array = RefArray.of(view, refs);
          FieldReader<Boolean> holds = array.reader(field);
          return index -> Boolean.TRUE.equals(holds.read(array.get(index)));
        });
  }

  @SuppressWarnings("ReferenceEquality")
  private OrderKey key(SortKey key) {
    return new OrderKey(
        key.field.toString(),
        key.order,
        key.descending,
        refs -> {
          RefArray array = sorted != null && sorted.records == refs ? sorted : array(refs);
          sorted = sorted == null ? array : sorted;
          FieldReader<?> reader = array.reader(key.field.sortField());
          return index -> reader.read(array.get(index));
        });
  }

  RefArray list() {
    return array(run.list(plan));
  }

  Stream<RefItem> stream() {
    if (!run.canStream(plan)) {
      return list().stream();
    }
    Iterator<RefItem> refs =
        Iterators.concat(
            Iterators.transform(run.chunks(plan), chunk -> RefArray.of(view, chunk).iterator()));
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(refs, Spliterator.ORDERED), false);
  }

  RefPage page(int size, @Nullable String cursor) {
    QueryRun.Page page = run.page(plan, size, cursor);
    return new RefPage(array(page.refs()), page.nextCursor());
  }
}
