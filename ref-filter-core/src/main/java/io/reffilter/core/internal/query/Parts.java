package io.reffilter.core.internal.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.query.filters.Filter;
import io.reffilter.core.internal.query.filters.NameSelection;
import io.reffilter.core.internal.query.filters.Names;
import io.reffilter.core.internal.query.filters.PointingAt;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The refs that pass a query's filters, in name order and in numbered parts. Each part is read when
 * it is first pulled, and then remembered. Thread-safe.
 */
final class Parts {
  /** The number of the part with the refs up to a page's cursor, which no page needs for itself. */
  private static final int BEFORE_CURSOR = -1;

  /** Some refs, and how far the conditions have got with them. */
  static final class Part {
    final RefList refs;
    final boolean isLast;

    /** For each ref, how many of the conditions it has passed so far. */
    final int[] passed;

    /** How many conditions have seen all these refs. */
    volatile int conditionsDone;

    /** The first ref that the next condition has not seen. It outlasts a cancelled attempt. */
    int nextRef;

    Part(RefList refs, boolean isLast, boolean hasConditions) {
      this.refs = refs;
      this.isLast = isLast;
      passed = new int[hasConditions ? refs.size() : 0];
    }

    /** The refs that have passed the first {@code count} conditions, without a copy of them. */
    RefList passing(int count) {
      return count == 0 ? refs : refs.view(index -> passed[index] >= count);
    }
  }

  private final Run run;
  private final NameSelection selection;
  private final List<Rows.Pass<RefList>> tests = new ArrayList<>();
  private final boolean hasConditions;
  private final @Nullable @Raw String cursor;
  private final IntUnaryOperator sizeOfPart;
  private final Key<Part> parts = new Key<>();
  private volatile boolean readsRestAtOnce;
  private volatile boolean cutsRest;

  // These are accessed only under the run's lock.
  private @Nullable Names names;
  private @Nullable @Raw String lastRead;
  private @Nullable RefList rest;

  /**
   * @param cursor the name after which part 0 starts; null to start at the beginning
   * @param sizeOfPart how many names to read for the part with each number
   */
  Parts(
      Run run,
      Query query,
      NameSelection selection,
      @Nullable @Raw String cursor,
      IntUnaryOperator sizeOfPart) {
    this.run = run;
    this.selection = selection;
    this.cursor = cursor;
    this.sizeOfPart = sizeOfPart;
    hasConditions = !query.conditions().isEmpty();
    lastRead = cursor;
    run.call(
        repo -> {
          for (Filter filter : query.filters()) {
            if (filter.kind() instanceof Filter.OnRefs kind) {
              tests.add(kind.bind(repo, requireNonNullElse(filter.arguments(), List.of())));
            }
          }
          return null;
        });
  }

  int firstNumber() {
    return cursor == null ? 0 : BEFORE_CURSOR;
  }

  /**
   * Makes the next read the last, since one pass over history is cheaper than one for each part.
   *
   * @param inOnePart false if the refs should still be handed on in parts of the usual sizes
   */
  void readRestAtOnce(boolean inOnePart) {
    cutsRest = !inOnePart;
    readsRestAtOnce = true;
  }

  /** The parts from 0 on must be pulled in order, and none after the last. */
  Part get(int number) {
    return run.memo().once(parts.with(number), () -> run.call(repo -> read(repo, number)));
  }

  private Part read(LockedRepository repo, int number) {
    if (number == BEFORE_CURSOR) {
      RefList all = selection.namesAfter(repo, null, tips()).read(repo, Query.UNLIMITED);
      return new Part(
          filter(repo, all.slice(0, all.countBefore(cursor + '\0'))), false, hasConditions);
    }
    int size = sizeOfPart.applyAsInt(number);
    if (!readsRestAtOnce) {
      return new Part(next(repo, size), !requireNonNull(names).hasMore(repo), hasConditions);
    }
    RefList unsent = rest != null ? rest : next(repo, Query.UNLIMITED);
    RefList refs = cutsRest ? unsent.slice(0, size) : unsent;
    rest = unsent.slice(refs.size(), Query.UNLIMITED);
    return new Part(refs, rest.isEmpty(), hasConditions);
  }

  private RefList next(LockedRepository repo, int size) {
    Names reading = names != null ? names : selection.namesAfter(repo, lastRead, tips());
    // If this attempt is cancelled, it has consumed names, so the next must reopen after lastRead.
    names = null;
    RefList read = reading.read(repo, size);
    RefList kept = filter(repo, read);
    // Looking ahead can be cancelled too, so it must come before the attempt counts as done.
    reading.hasMore(repo);
    names = reading;
    lastRead = read.isEmpty() ? lastRead : read.name(read.size() - 1);
    return kept;
  }

  /** Only the first filter may narrow what is read, since another warns of refs that it sees. */
  private RefScan.@Nullable Tips tips() {
    return !tests.isEmpty() && tests.get(0) instanceof PointingAt filter ? filter.tips(run) : null;
  }

  private RefList filter(LockedRepository repo, RefList refs) {
    RefList kept = refs;
    for (Rows.Pass<RefList> test : tests) {
      kept = test.over(repo, kept);
    }
    return kept;
  }
}
