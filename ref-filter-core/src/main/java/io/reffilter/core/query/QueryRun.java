package io.reffilter.core.query;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.revisions.Revision;
import io.reffilter.core.sorting.PageCursor;
import io.reffilter.core.sorting.RefOrder;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.work.Key;
import io.reffilter.core.work.Progress;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One run of a query: read, filter, sort, limit. */
public final class QueryRun {
  private static final int ALL = Integer.MAX_VALUE;
  private static final int FIRST_STREAMED_CHUNK = 256;
  private static final int MAX_STREAMED_CHUNK = 32_768;
  private static final int STREAMED_GROWTH = 8;
  private static final Key<GitId> COMMITS = new Key<>();
  private static final Key<Batch> STAGES = new Key<>();

  /** Some refs, and the cursor to those after them; null if there are none. */
  public record Page(RefList refs, @Nullable String nextCursor) {}

  public final Snapshot snapshot;

  /** What is computed once for the whole run, outside the snapshot's lock. */
  public final Memo shared = new Memo();

  private final ObjectFormat format;
  private final Criteria criteria;
  private final RefSelection selection;
  private final Key<RefList> candidates = new Key<>();

  public QueryRun(Snapshot snapshot, Criteria criteria) {
    this.snapshot = snapshot;
    this.criteria = criteria;
    selection =
        snapshot.call(
            contents -> {
              contents.progress().checkCancelled();
              return new RefSelection(contents, criteria);
            });
    format = snapshot.call(Contents::format);
  }

  public boolean isDetachedHead(RefList refs, int index) {
    return criteria.detachedHead
        && refs.name(index).equals(RefNames.HEAD)
        && refs.get(index).target() == null;
  }

  /** The commit that a revision names, the same throughout a query. */
  public GitId commit(String revision) {
    return snapshot.call(
        contents ->
            contents.once(COMMITS.with(revision), () -> Revision.commit(contents, revision)));
  }

  /** The refs that pass git's own filters, in name order: before any condition, cursor or limit. */
  public RefList candidates() {
    return snapshot.call(
        contents ->
            contents.once(candidates, () -> selection.byName(contents, null).read(contents, ALL)));
  }

  /** Makes what {@code choose} gives the whole of this run, in that order. */
  public RefList only(Function<Contents, List<RefRecord>> choose) {
    return snapshot.call(
        contents -> {
          RefList.Builder chosen = new RefList.Builder(format);
          choose.apply(contents).forEach(chosen::add);
          return contents.once(candidates, chosen::build);
        });
  }

  /** A detached HEAD comes before the root refs whose names are lower. */
  private boolean isInNameOrder(Plan plan) {
    return plan.byName() && !(criteria.rootRefs && criteria.detachedHead);
  }

  public RefList list(Plan plan) {
    return isInNameOrder(plan)
        ? inNameOrder(plan, null, criteria.limit)
        : order(plan).first(criteria.limit, all(plan), null);
  }

  private RefOrder order(Plan plan) {
    return new RefOrder(
        plan.keys(),
        criteria.ignoreCase,
        this::isDetachedHead,
        () -> snapshot.call(QueryRun::versionSuffixes),
        snapshot.progress(),
        snapshot.warnings());
  }

  private static List<String> versionSuffixes(Contents contents) {
    List<String> suffixes = contents.config().getAll("versionsort.suffix");
    return suffixes.isEmpty() ? contents.config().getAll("versionsort.prereleasesuffix") : suffixes;
  }

  private RefList all(Plan plan) {
    return passing(plan, plan.conditions().size()).refs;
  }

  /** All refs that pass the first {@code count} conditions. */
  private Batch passing(Plan plan, int count) {
    return shared.once(
        STAGES.with(count),
        () ->
            new Batch(
                this,
                count == 0 ? candidates() : filter(plan, count - 1, passing(plan, count - 1))));
  }

  /** Reads in growing chunks until there are enough, so that a filter costs what the page needs. */
  private RefList inNameOrder(Plan plan, @Nullable String after, int limit) {
    if ((limit == ALL && after == null) || plan.hasBatchCondition()) {
      RefList all = all(plan);
      int start =
          after == null ? 0 : Iterables.indexOf(all, ref -> ref.name().compareTo(after) > 0);
      return start < 0 ? RefList.empty(format) : all.slice(start, limit);
    }
    RefSelection.Source source = snapshot.call(contents -> selection.byName(contents, after));
    RefList.Builder found = new RefList.Builder(format);
    for (int size = limit;
        found.size() < limit && snapshot.call(source::hasMore);
        size = Ints.saturatedCast(size * 8L)) {
      nextChunk(plan, source, size).refs.stream().limit(limit - found.size()).forEach(found::add);
    }
    return found.build();
  }

  /**
   * At each condition, the chunk knows the list that it is a part of, for the fields that depend on
   * that.
   */
  private Batch nextChunk(Plan plan, RefSelection.Source source, int size) {
    RefList refs = snapshot.call(contents -> source.read(contents, size));
    for (int passed = 0; passed < plan.conditions().size(); passed++) {
      refs = filter(plan, passed, chunk(plan, passed, refs));
    }
    return chunk(plan, plan.conditions().size(), refs);
  }

  private Batch chunk(Plan plan, int conditionsPassed, RefList refs) {
    return new Batch(this, refs, () -> passing(plan, conditionsPassed));
  }

  private RefList filter(Plan plan, int condition, Batch batch) {
    IntPredicate holds = plan.conditions().get(condition).test().apply(batch);
    try (Progress.Task task = snapshot.progress().begin("Filtering refs")) {
      return batch.refs.filter(
          index -> {
            task.step();
            return holds.test(index);
          });
    }
  }

  /** Whether {@link #chunks} can serve. A pass over history is not worth repeating for each. */
  public boolean canStream(Plan plan) {
    return isInNameOrder(plan)
        && criteria.limit == ALL
        && criteria.reach.isEmpty()
        && !plan.hasBatchCondition();
  }

  /** The result in pieces, each read when it is asked for. */
  public Iterator<Batch> chunks(Plan plan) {
    RefSelection.Source source = snapshot.call(contents -> selection.byName(contents, null));
    return new AbstractIterator<>() {
      private int size = FIRST_STREAMED_CHUNK / STREAMED_GROWTH;

      @Override
      protected @Nullable Batch computeNext() {
        size = Math.min(size * STREAMED_GROWTH, MAX_STREAMED_CHUNK);
        return snapshot.call(source::hasMore) ? nextChunk(plan, source, size) : endOfData();
      }
    };
  }

  public Page page(Plan plan, int size, @Nullable String cursor) {
    checkArgument(size > 0, "the page size must be positive: %s", size);
    RefOrder order = order(plan);
    PageCursor after = cursor == null ? null : PageCursor.decode(cursor, order.signature());
    checkArgument(
        after == null || after.ref().id().format().equals(format),
        "the cursor was made for a repository with ids of another format");
    if (after != null && plan.byName()) {
      after = after.withoutValues(plan.keys().size());
    }
    int withLookahead = Ints.saturatedCast(size + 1L);
    RefList found =
        isInNameOrder(plan)
            ? inNameOrder(plan, after == null ? null : after.ref().name(), withLookahead)
            : order.first(withLookahead, all(plan), after);
    RefList page = found.slice(0, size);
    return new Page(
        page,
        found.size() > size
            ? order.cursorAt(page, size - 1, after == null).encode(order.signature())
            : null);
  }
}
