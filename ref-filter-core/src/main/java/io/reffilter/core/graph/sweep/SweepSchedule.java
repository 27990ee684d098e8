package io.reffilter.core.graph.sweep;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.primitives.Ints;
import io.reffilter.core.graph.index.Effort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Deals numbered items out to sweeps, 64 at a time. One slow lane would hold up its 63 neighbours,
 * so a sweep has a budget, and the lanes that outlast it start again together in the next round.
 */
final class SweepSchedule {
  private static final int FIRST_BUDGET = 4096;
  private static final int BUDGET_GROWTH = 8;

  /**
   * Seeds and runs one sweep, with lane {@code i} for {@code items[i]}. Groups must be independent.
   */
  interface Group {
    /** Returns what {@link Sweep#run} did. Results for unfinished lanes are written again later. */
    long sweep(Sweep sweep, int[] items, int budget);
  }

  private final Region region;
  private final Effort effort;
  private final Group group;
  private final Queue<Sweep> idle = new ConcurrentLinkedQueue<>();
  private final Thread caller = Thread.currentThread();

  private SweepSchedule(Region region, Effort effort, Group group) {
    this.region = region;
    this.effort = effort;
    this.group = group;
  }

  /**
   * Sweeps the items from 0 up to {@code count}. It is fastest if neighbouring items are of similar
   * age.
   */
  static void run(Region region, int count, Effort effort, Group group) {
    SweepSchedule schedule = new SweepSchedule(region, effort, group);
    int[] items = IntStream.range(0, count).toArray();
    for (long budget = FIRST_BUDGET; items.length > 0; budget *= BUDGET_GROWTH) {
      items =
          schedule.round(
              items,
              items.length <= 2 * Sweep.LANES ? Integer.MAX_VALUE : Ints.saturatedCast(budget));
    }
  }

  /** Only the query's own thread may ask its monitor. */
  private void checkCancelled() {
    if (Thread.currentThread() == caller) {
      effort.progress().checkCancelled();
    }
  }

  /**
   * Returns the unfinished items. Once the region is complete it no longer changes, and threads can
   * share it.
   */
  private int[] round(int[] items, int budget) {
    long[] unfinished = new long[(items.length + Sweep.LANES - 1) / Sweep.LANES];
    AtomicInteger remaining = new AtomicInteger(unfinished.length);
    Consumer<BooleanSupplier> sweepWhile =
        condition -> {
          Sweep sweep =
              requireNonNullElseGet(idle.poll(), () -> new Sweep(region, this::checkCancelled));
          for (int next; condition.getAsBoolean() && (next = remaining.decrementAndGet()) >= 0; ) {
            int first = next * Sweep.LANES;
            unfinished[next] =
                group.sweep(
                    sweep,
                    Arrays.copyOfRange(items, first, Math.min(first + Sweep.LANES, items.length)),
                    budget);
            checkCancelled();
          }
          idle.add(sweep);
        };
    sweepWhile.accept(() -> !region.isComplete() || unfinished.length == 1);
    if (remaining.get() > 0) {
      effort
          .helpers()
          .share(
              () -> {
                try {
                  sweepWhile.accept(() -> true);
                } finally {
                  remaining.set(0);
                }
              });
    }
    return BitSet.valueOf(unfinished).stream().map(index -> items[index]).toArray();
  }
}
