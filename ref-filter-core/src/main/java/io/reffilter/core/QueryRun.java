package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.work.Progress;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * One run of a query: read, filter, sort, limit. Code of the caller's runs outside the snapshot's
 * lock.
 */
final class QueryRun {
  private static final int ALL = Integer.MAX_VALUE;
  private static final int FIRST_STREAMED_CHUNK = 256;
  private static final int MAX_STREAMED_CHUNK = 8192;

  final RepositoryView view;
  final Snapshot snapshot;
  private final Criteria criteria;
  private final RefSelection selection;
  private @Nullable List<RefRecord> candidates;

  QueryRun(RepositoryView view, Criteria criteria) {
    this.view = view;
    this.snapshot = view.snapshot;
    this.criteria = criteria;
    selection =
        snapshot.call(
            () -> {
              snapshot.progress().checkCancelled();
              return new RefSelection(snapshot, criteria);
            });
  }

  boolean isDetachedHead(RefRecord ref) {
    return criteria.detachedHead && ref.target() == null && ref.name().equals(RefNames.HEAD);
  }

  /** The refs that pass git's own filters, in name order: before any condition, cursor or limit. */
  List<RefRecord> candidates() {
    return snapshot.call(
        () -> {
          if (candidates == null) {
            candidates = selection.byName(null).read(ALL);
          }
          return candidates;
        });
  }

  RefArray list() {
    return new RefArray(
        this,
        criteria.isInNameOrder()
            ? inNameOrder(null, criteria.limit)
            : order().first(criteria.limit, all(), null));
  }

  private RefOrder order() {
    return new RefOrder(this, criteria.sortKeys, criteria.ignoreCase);
  }

  private List<RefRecord> all() {
    return meetingConditions(candidates());
  }

  private boolean hasBatchCondition() {
    return criteria.conditions.stream().anyMatch(Field::isBatch);
  }

  /** Reads in growing chunks until there are enough, so that a filter costs what the page needs. */
  private List<RefRecord> inNameOrder(@Nullable String after, int limit) {
    if ((limit == ALL && after == null) || hasBatchCondition()) {
      List<RefRecord> all = all();
      int start =
          after == null ? 0 : Iterables.indexOf(all, ref -> ref.name().compareTo(after) > 0);
      return start < 0
          ? List.of()
          : all.subList(start, start + Math.min(limit, all.size() - start));
    }
    RefSelection.Source source = snapshot.call(() -> selection.byName(after));
    List<RefRecord> found = new ArrayList<>();
    for (int size = limit;
        found.size() < limit && snapshot.call(source::hasMore);
        size = Ints.saturatedCast(size * 8L)) {
      found.addAll(nextChunk(source, size));
    }
    return found.subList(0, Math.min(limit, found.size()));
  }

  private List<RefRecord> nextChunk(RefSelection.Source source, int size) {
    return meetingConditions(snapshot.call(() -> source.read(size)));
  }

  private List<RefRecord> meetingConditions(List<RefRecord> refs) {
    List<RefRecord> kept = refs;
    for (Field<Boolean> condition : criteria.conditions) {
      RefArray array = new RefArray(this, kept);
      FieldReader<Boolean> holds = array.reader(condition);
      kept = new ArrayList<>();
      try (Progress.Task task = snapshot.progress().begin("Filtering refs")) {
        for (RefItem ref : array) {
          if (Boolean.TRUE.equals(holds.read(ref))) {
            kept.add(ref.record);
          }
          task.step();
        }
      }
    }
    return kept;
  }

  Stream<RefItem> stream() {
    // A pass over history serves any number of refs, so it is not worth repeating for chunks.
    if (!criteria.isInNameOrder()
        || criteria.limit != ALL
        || !criteria.reach.isEmpty()
        || hasBatchCondition()) {
      return list().stream();
    }
    RefSelection.Source source = snapshot.call(() -> selection.byName(null));
    Iterator<RefItem> refs =
        new Iterator<>() {
          private RefArray chunk = new RefArray(QueryRun.this, List.of());
          private int chunkSize = FIRST_STREAMED_CHUNK;
          private int index;

          @Override
          public boolean hasNext() {
            while (index == chunk.size() && snapshot.call(source::hasMore)) {
              chunk = new RefArray(QueryRun.this, nextChunk(source, chunkSize));
              chunkSize = Math.min(chunkSize * 2, MAX_STREAMED_CHUNK);
              index = 0;
            }
            return index < chunk.size();
          }

          @Override
          public RefItem next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            return chunk.get(index++);
          }
        };
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(refs, Spliterator.ORDERED), false);
  }

  RefPage page(int size, @Nullable String cursor) {
    checkArgument(size > 0, "the page size must be positive: %s", size);
    RefOrder order = order();
    PageCursor after = cursor == null ? null : PageCursor.decode(cursor, order.signature());
    int withLookahead = Ints.saturatedCast(size + 1L);
    List<RefRecord> found =
        criteria.isInNameOrder()
            ? inNameOrder(after == null ? null : after.ref().name(), withLookahead)
            : order.first(withLookahead, all(), after);
    List<RefRecord> page = found.subList(0, Math.min(size, found.size()));
    return new RefPage(
        new RefArray(this, page),
        found.size() > size ? order.cursorAt(page.get(size - 1)).encode(order.signature()) : null);
  }
}
