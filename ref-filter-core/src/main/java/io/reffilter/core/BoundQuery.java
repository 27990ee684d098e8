package io.reffilter.core;

import com.google.common.collect.Iterators;
import io.reffilter.core.internal.query.Criteria;
import io.reffilter.core.internal.query.Pipeline;
import io.reffilter.core.internal.query.Plan;
import io.reffilter.core.internal.query.sorting.OrderKey;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** One run of a query. It turns fields into a {@link Plan}, and results into public types. */
final class BoundQuery {
  private final RepositoryView view;
  private final Criteria criteria;
  private final Plan plan;

  BoundQuery(
      RepositoryView view, Criteria criteria, List<Field<Boolean>> conditions, List<SortKey> keys) {
    this.view = view;
    this.criteria = criteria;
    List<Plan.Condition> tests = new ArrayList<>();
    for (Field<Boolean> condition : conditions) {
      tests.add(condition(condition));
    }
    List<Plan.Sort> sorts = new ArrayList<>();
    for (SortKey key : keys) {
      sorts.add(sort(key));
    }
    plan =
        new Plan(
            tests, sorts, keys.isEmpty() || (!criteria.ignoreCase && keys.get(0).isNameOrder()));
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

  private Plan.Sort sort(SortKey key) {
    return new Plan.Sort(
        new OrderKey(key.field.toString(), key.order, key.descending),
        refs -> {
          RefArray array = RefArray.of(view, refs);
          FieldReader<?> reader = array.reader(key.fieldToRead());
          return index -> reader.read(array.get(index));
        });
  }

  RefArray list() {
    return RefArray.of(view, Pipeline.list(view.snapshot, criteria, plan));
  }

  Stream<RefItem> stream() {
    Iterator<RefItem> refs =
        Iterators.concat(
            Iterators.transform(
                Pipeline.chunks(view.snapshot, criteria, plan),
                chunk -> RefArray.of(view, chunk).iterator()));
    Stream<RefItem> stream =
        StreamSupport.stream(Spliterators.spliteratorUnknownSize(refs, Spliterator.ORDERED), false);
    return criteria.timeout == null ? stream : stream.map(this::inTime);
  }

  private RefItem inTime(RefItem ref) {
    view.snapshot.progress().checkTimeout();
    return ref;
  }

  RefPage page(int size, @Nullable String cursor) {
    Pipeline.Page page = Pipeline.page(view.snapshot, criteria, plan, size, cursor);
    return new RefPage(RefArray.of(view, page.refs()), page.nextCursor());
  }
}
