package io.reffilter.core.internal.query;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.query.filters.Filter;
import io.reffilter.core.internal.query.filters.HistoryFilter;
import io.reffilter.core.internal.query.filters.NameFilter;
import io.reffilter.core.internal.query.filters.NameSelection;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.query.sorting.PageCursor;
import io.reffilter.core.internal.query.sorting.RefOrder;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query from top to bottom: filters, conditions, the sort, and the limit or page. A list, a
 * stream and a page differ only in how far they pull the {@link Sieve}.
 */
public final class Pipeline {
  private static final int FIRST_STREAMED_PART = 256;
  private static final int MAX_STREAMED_PART = 32_768;
  private static final int FIRST_TRIED_PART = 8;
  private static final int GROWTH = 8;

  /** A page of refs, and the cursor to the next page, which is null on the last page. */
  public record Page(Rows rows, @Nullable String nextCursor) {}

  private final Run run;
  private final Query query;
  private final NameSelection names;
  private final boolean ignoreCase;

  public Pipeline(Run run, Query query) {
    this(run, query, new NameSelection(query.filters()));
  }

  private Pipeline(Run run, Query query, NameSelection names) {
    this.run = run;
    this.query = query;
    this.names = names;
    ignoreCase = names.has(NameFilter.IGNORING_CASE);
    run.progress().checkCancelled();
  }

  private boolean sortsByName() {
    return query.keys().isEmpty() || (!ignoreCase && query.keys().get(0).isNameOrder());
  }

  /** A detached HEAD breaks name order, since it precedes root refs with lower names. */
  private boolean isInNameOrder() {
    return sortsByName()
        && !(names.has(NameFilter.INCLUDING_ROOT_REFS)
            && names.has(NameFilter.INCLUDING_DETACHED_HEAD));
  }

  private boolean hasBatchCondition() {
    return !query.conditions().isEmpty() && query.conditions().stream().anyMatch(Column::isBatch);
  }

  /** Parts grow in size, so that even a very selective filter needs only a few of them. */
  private Parts parts(@Nullable @Raw String after, int first, int most) {
    return new Parts(
        run, query, names, after, number -> (int) Math.min(first * Math.pow(GROWTH, number), most));
  }

  private Sieve sieve(Parts parts) {
    return new Sieve(run, parts, query.conditions(), names.has(NameFilter.INCLUDING_DETACHED_HEAD));
  }

  private RefOrder order(Sieve sieve) {
    return new RefOrder(query.keys(), ignoreCase, sieve.whole());
  }

  /** For a result of this size, which is made at once. */
  private Sieve sieveFor(int size, @Nullable @Raw String after) {
    return sieve(parts(after, hasBatchCondition() ? Query.UNLIMITED : size, Query.UNLIMITED));
  }

  public Rows list() {
    Sieve sieve = sieveFor(query.limit(), null);
    return result(
        sieve,
        isInNameOrder()
            ? firstByName(sieve, query.limit())
            : order(sieve).first(query.limit(), null));
  }

  /** Whether any ref that passes the filters and conditions reaches the commit. */
  public boolean anyContains(GitId commit) {
    Query containing = query.and(new Filter(HistoryFilter.CONTAINING, List.of(commit.name())));
    // A batch condition must see all its refs together.
    for (NameSelection part :
        hasBatchCondition() ? List.of(names) : run.call(names::likeliestFirst)) {
      Sieve sieve = new Pipeline(run, containing, part).sieveFor(FIRST_TRIED_PART, null);
      if (!result(sieve, firstByName(sieve, Math.min(query.limit(), 1))).refs.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The result in chunks, each of which passes the conditions when it is asked for. */
  public Iterator<Rows> chunks() {
    int limit = query.limit();
    if (!isInNameOrder() || limit <= FIRST_STREAMED_PART) {
      return Iterators.singletonIterator(list());
    }
    Parts parts = parts(null, FIRST_STREAMED_PART, MAX_STREAMED_PART);
    if (hasBatchCondition()
        || query.filters().stream().anyMatch(f -> f.kind() instanceof HistoryFilter)) {
      parts.readRestAtOnce(/* inOnePart= */ false);
      // A repository that cannot answer fails the call, and not a later step of the stream.
      parts.get(0);
    }
    Sieve sieve = sieve(parts);
    Key<Rows> limited = new Key<>();
    Supplier<Rows> whole =
        limit == Query.UNLIMITED
            ? sieve::whole
            : () -> run.memo().once(limited, () -> result(sieve, firstByName(sieve, limit)));
    return new AbstractIterator<>() {
      private int next;
      private int missing = limit;

      @Override
      protected @Nullable Rows computeNext() {
        if (missing == 0 || (next > 0 && sieve.isLast(next - 1))) {
          return endOfData();
        }
        RefList refs = sieve.part(next).slice(0, missing);
        missing -= refs.size();
        return sieve.isLast(next++) && next == 1
            ? whole.get()
            : new Rows(sieve.source, refs, whole, sieve::whole);
      }
    };
  }

  public Page page(int size, @Nullable String cursor) {
    checkArgument(size > 0, "the page size must be positive: %s", size);
    PageCursor after = cursor == null ? null : PageCursor.decode(cursor, query.keys(), ignoreCase);
    checkArgument(
        after == null || after.ref().id().format().equals(run.call(LockedRepository::format)),
        "the cursor was made for a repository with ids of another format");
    if (after != null && sortsByName()) {
      after = after.withoutValues(query.keys().size());
    }
    int withLookahead = Ints.saturatedCast(size + 1L);
    Sieve sieve =
        sieveFor(withLookahead, after != null && isInNameOrder() ? after.ref().name() : null);
    RefOrder order = isInNameOrder() ? null : order(sieve);
    RefList found =
        order == null ? firstByName(sieve, withLookahead) : order.first(withLookahead, after);
    String next = null;
    if (found.size() > size) {
      PageCursor end =
          order == null
              ? new PageCursor(found.get(size - 1), List.of(), false)
              : order.cursorAt(found, size - 1);
      next = end.encode(query.keys(), ignoreCase);
    }
    return new Page(result(sieve, found.slice(0, size)), next);
  }

  /** Checks the timeout once more, since the last call of the host's code may have exceeded it. */
  private Rows result(Sieve sieve, RefList refs) {
    run.progress().checkTimeout();
    return new Rows(sieve.source, refs, null, sieve::whole);
  }

  private RefList firstByName(Sieve sieve, int count) {
    if (count == 0) {
      return RefList.empty(run.call(LockedRepository::format));
    }
    List<RefList> found = new ArrayList<>();
    for (int number = 0, missing = count; ; number++) {
      RefList refs = sieve.part(number);
      found.add(refs.slice(0, missing));
      missing -= refs.size();
      if (missing <= 0 || sieve.isLast(number)) {
        return RefList.concat(found);
      }
    }
  }
}
