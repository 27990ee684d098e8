package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.work.Progress;
import java.util.Iterator;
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
  private final ObjectFormat format;
  private final Criteria criteria;
  private final RefSelection selection;
  private @Nullable RefList candidates;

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
    format = snapshot.call(snapshot::format);
  }

  boolean isDetachedHead(RefList refs, int index) {
    return criteria.detachedHead
        && refs.name(index).equals(RefNames.HEAD)
        && refs.get(index).target() == null;
  }

  /** The refs that pass git's own filters, in name order: before any condition, cursor or limit. */
  RefList candidates() {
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

  private RefList all() {
    return meetingConditions(candidates());
  }

  private boolean hasBatchCondition() {
    return criteria.conditions.stream().anyMatch(Field::isBatch);
  }

  /** Reads in growing chunks until there are enough, so that a filter costs what the page needs. */
  private RefList inNameOrder(@Nullable String after, int limit) {
    if ((limit == ALL && after == null) || hasBatchCondition()) {
      RefList all = all();
      int start =
          after == null ? 0 : Iterables.indexOf(all, ref -> ref.name().compareTo(after) > 0);
      return start < 0 ? RefList.empty(format) : all.slice(start, limit);
    }
    RefSelection.Source source = snapshot.call(() -> selection.byName(after));
    RefList.Builder found = new RefList.Builder(format);
    for (int size = limit;
        found.size() < limit && snapshot.call(source::hasMore);
        size = Ints.saturatedCast(size * 8L)) {
      nextChunk(source, size).stream().limit(limit - found.size()).forEach(found::add);
    }
    return found.build();
  }

  private RefList nextChunk(RefSelection.Source source, int size) {
    return meetingConditions(snapshot.call(() -> source.read(size)));
  }

  private RefList meetingConditions(RefList refs) {
    RefList kept = refs;
    for (Field<Boolean> condition : criteria.conditions) {
      RefArray array = new RefArray(this, kept);
      FieldReader<Boolean> holds = array.reader(condition);
      try (Progress.Task task = snapshot.progress().begin("Filtering refs")) {
        kept =
            kept.filter(
                index -> {
                  task.step();
                  return Boolean.TRUE.equals(holds.read(array.get(index)));
                });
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
          private RefArray chunk = new RefArray(QueryRun.this, RefList.empty(format));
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
    checkArgument(
        after == null || after.ref().id().format().equals(format),
        "the cursor was made for a repository with ids of another format");
    int withLookahead = Ints.saturatedCast(size + 1L);
    RefList found =
        criteria.isInNameOrder()
            ? inNameOrder(after == null ? null : after.ref().name(), withLookahead)
            : order.first(withLookahead, all(), after);
    RefList page = found.slice(0, size);
    return new RefPage(
        new RefArray(this, page),
        found.size() > size ? order.cursorAt(page, size - 1).encode(order.signature()) : null);
  }
}
