package io.reffilter.core.internal.query;

import static com.google.common.base.Preconditions.checkArgument;
import static io.reffilter.core.internal.query.SourceStage.ALL;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.query.rows.QueryRun;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.query.sorting.PageCursor;
import io.reffilter.core.internal.query.sorting.RefOrder;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs every query in the same steps: names, filters, each condition, the sort, and the limit or
 * page. A list, a stream and a page differ only in how far they pull the last {@link Stage}.
 */
public final class Pipeline {
  private static final int FIRST_STREAMED_PART = 256;
  private static final int MAX_STREAMED_PART = 32_768;
  private static final int GROWTH = 8;

  /** A page of refs, and the cursor to the next page, which is null on the last page. */
  public record Page(Rows refs, @Nullable String nextCursor) {}

  private final Run snapshot;
  private final Criteria criteria;
  private final Plan plan;
  private final QueryRun run;
  private final Stage last;

  private Pipeline(
      Run snapshot,
      Criteria criteria,
      Plan plan,
      @Nullable @Raw String afterName,
      IntUnaryOperator sizeOfPart) {
    this.snapshot = snapshot;
    this.criteria = criteria;
    this.plan = plan;
    snapshot.progress().checkCancelled();
    RefSelection selection = snapshot.call(repo -> new RefSelection(repo, criteria));
    run = new QueryRun(snapshot, criteria.detachedHead, this::candidates);
    Stage stage = new SourceStage(run, selection, afterName, sizeOfPart);
    if (plan.hasBatchCondition()) {
      stage.source().readRestAtOnce();
    }
    for (Plan.Condition condition : plan.conditions()) {
      stage = new ConditionStage(stage, condition);
    }
    last = stage;
  }

  private RefList candidates() {
    return last.source().whole().refs;
  }

  /** Parts grow in size, so that even a very selective filter needs only a few parts. */
  private static IntUnaryOperator growing(int first, int most) {
    return number -> (int) Math.min(first * Math.pow(GROWTH, number), most);
  }

  /** A detached HEAD breaks name order, since it precedes root refs with lower names. */
  private static boolean isInNameOrder(Criteria criteria, Plan plan) {
    return plan.byName() && !(criteria.rootRefs && criteria.detachedHead);
  }

  public static Rows list(Run snapshot, Criteria criteria, Plan plan) {
    int limit = criteria.limit;
    Pipeline pipeline = new Pipeline(snapshot, criteria, plan, null, growing(limit, ALL));
    return pipeline.result(
        isInNameOrder(criteria, plan)
            ? pipeline.firstByName(limit)
            : pipeline.order().first(limit, pipeline.last.whole().refs, null));
  }

  /** The result in chunks, each read when it is asked for. */
  public static Iterator<Rows> chunks(Run snapshot, Criteria criteria, Plan plan) {
    // A pass over history is not worth repeating for each chunk.
    if (!isInNameOrder(criteria, plan)
        || criteria.limit != ALL
        || !criteria.reach.isEmpty()
        || plan.hasBatchCondition()) {
      return Iterators.singletonIterator(list(snapshot, criteria, plan));
    }
    Stage last =
        new Pipeline(
                snapshot, criteria, plan, null, growing(FIRST_STREAMED_PART, MAX_STREAMED_PART))
            .last;
    return new AbstractIterator<>() {
      private int next;

      @Override
      protected @Nullable Rows computeNext() {
        return next > 0 && last.part(next - 1).isLast() ? endOfData() : last.chunk(next++);
      }
    };
  }

  public static Page page(
      Run snapshot, Criteria criteria, Plan plan, int size, @Nullable String cursor) {
    checkArgument(size > 0, "the page size must be positive: %s", size);
    int signature = PageCursor.signatureOf(plan.orderKeys(), criteria.ignoreCase);
    PageCursor after = cursor == null ? null : PageCursor.decode(cursor, signature);
    checkArgument(
        after == null || after.ref().id().format().equals(snapshot.call(LockedRepository::format)),
        "the cursor was made for a repository with ids of another format");
    if (after != null && plan.byName()) {
      after = after.withoutValues(plan.keys().size());
    }
    boolean byName = isInNameOrder(criteria, plan);
    int withLookahead = Ints.saturatedCast(size + 1L);
    Pipeline pipeline =
        new Pipeline(
            snapshot,
            criteria,
            plan,
            after != null && byName ? after.ref().name() : null,
            growing(withLookahead, ALL));
    RefOrder order = pipeline.order();
    RefList found =
        byName
            ? pipeline.firstByName(withLookahead)
            : order.first(withLookahead, pipeline.last.whole().refs, after);
    String next = found.size() > size ? order.cursorAt(found, size - 1).encode(signature) : null;
    return new Page(pipeline.result(found.slice(0, size)), next);
  }

  /** Checks the timeout once more, since the last call of the host's code may have exceeded it. */
  private Rows result(RefList refs) {
    snapshot.progress().checkTimeout();
    return Rows.cutFrom(last::whole, run, refs);
  }

  private RefList firstByName(int count) {
    if (count == 0) {
      return RefList.empty(snapshot.call(LockedRepository::format));
    }
    List<RefList> found = new ArrayList<>();
    for (int number = 0, missing = count; ; number++) {
      Stage.Part part = last.part(number);
      found.add(part.refs().slice(0, missing));
      missing -= part.refs().size();
      if (missing <= 0 || part.isLast()) {
        return RefList.concat(found);
      }
    }
  }

  private RefOrder order() {
    return new RefOrder(
        plan.orderKeys(),
        this::sortValues,
        criteria.ignoreCase,
        run::isDetachedHead,
        () -> snapshot.call(Pipeline::versionSuffixes),
        snapshot.progress(),
        snapshot.warnings());
  }

  /** All keys read the same array, and so share their passes over history. */
  @SuppressWarnings("ReferenceEquality")
  private IntFunction<@Nullable Object> sortValues(int key, RefList refs) {
    Rows all = last.whole();
    return plan.keys().get(key).values().apply(refs == all.refs ? all : new Rows(run, refs));
  }

  private static List<@Raw String> versionSuffixes(LockedRepository repo) {
    List<@Raw String> suffixes = repo.config().getAll("versionsort.suffix");
    return suffixes.isEmpty() ? repo.config().getAll("versionsort.prereleasesuffix") : suffixes;
  }
}
