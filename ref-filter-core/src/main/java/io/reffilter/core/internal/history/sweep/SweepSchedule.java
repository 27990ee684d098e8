package io.reffilter.core.internal.history.sweep;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.history.index.PassContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * Deals numbered items out to sweeps, 64 at a time. One slow lane would hold up the other 63, so a
 * sweep has a budget. The lanes that exceed it start again together in the next round.
 */
final class SweepSchedule {
  private static final int FIRST_BUDGET = 4096;
  private static final int BUDGET_GROWTH = 8;

  /**
   * Seeds and runs one sweep, with lane {@code i} for {@code items[i]}. Groups may run in parallel,
   * so they must be independent.
   */
  interface Group {
    /** Returns the unfinished lanes. A later round overwrites their results. */
    long sweep(Sweep sweep, int[] items, int budget);
  }

  private final Region region;
  private final PassContext pass;
  private final Group group;
  private final Queue<Sweep> idle = new ConcurrentLinkedQueue<>();
  private final Thread caller = Thread.currentThread();

  private SweepSchedule(Region region, PassContext pass, Group group) {
    this.region = region;
    this.pass = pass;
    this.group = group;
  }

  /**
   * Sweeps the items from 0 up to {@code count}. It is fastest if neighbouring items are of similar
   * age.
   */
  static void run(Region region, int count, PassContext pass, Group group) {
    SweepSchedule schedule = new SweepSchedule(region, pass, group);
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
      pass.progress().checkCancelled();
    }
  }

  /**
   * Returns the unfinished items. Once the region is complete it no longer changes, and threads can
   * share it.
   */
  private int[] round(int[] items, int budget) {
    long[] unfinished = new long[(items.length + Sweep.LANES - 1) / Sweep.LANES];
    int open = unfinished.length;
    while (open > 0 && !region.isComplete()) {
      sweep(--open, items, budget, unfinished);
    }
    int shared = open;
    pass.helpers()
        .deal(
            shared,
            numbers -> {
              for (int number; (number = numbers.getAsInt()) >= 0; ) {
                sweep(shared - 1 - number, items, budget, unfinished);
              }
            });
    return BitSet.valueOf(unfinished).stream().map(index -> items[index]).toArray();
  }

  /** Sweeps the group of 64 items that has this number, and notes its unfinished lanes. */
  private void sweep(int number, int[] items, int budget, long[] unfinished) {
    Sweep sweep = requireNonNullElseGet(idle.poll(), () -> new Sweep(region, this::checkCancelled));
    int first = number * Sweep.LANES;
    unfinished[number] =
        group.sweep(
            sweep,
            Arrays.copyOfRange(items, first, Math.min(first + Sweep.LANES, items.length)),
            budget);
    idle.add(sweep);
    checkCancelled();
  }
}
