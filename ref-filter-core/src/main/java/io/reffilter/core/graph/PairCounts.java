package io.reffilter.core.graph;

import io.reffilter.core.values.AheadBehind;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Ahead and behind for pairs of commits, such as branches and their upstreams. */
final class PairCounts {
  private PairCounts() {}

  /** Null for a pair that lacks either commit. */
  static @Nullable AheadBehind[] of(Commits commits, int[] lefts, int[] rights, Effort effort) {
    @Nullable AheadBehind[] counts = new AheadBehind[lefts.length];
    IntList pairs = new IntList();
    for (int i = 0; i < lefts.length; i++) {
      if (lefts[i] != History.NONE && lefts[i] == rights[i]) {
        counts[i] = new AheadBehind(0, 0);
      } else if (lefts[i] != History.NONE && rights[i] != History.NONE) {
        pairs.add(i);
      }
    }
    // Pairs of like age share the stretch of history that a sweep has to cover.
    int[] order =
        Arrays.stream(pairs.toArray())
            .boxed()
            .sorted(
                Comparator.comparingLong(
                    i -> -Math.min(commits.generation(lefts[i]), commits.generation(rights[i]))))
            .mapToInt(i -> i)
            .toArray();
    Region region = new Region(commits, effort.task());
    int[] leftSlots = region.addAll(Arrays.stream(order).map(i -> lefts[i]).toArray());
    int[] rightSlots = region.addAll(Arrays.stream(order).map(i -> rights[i]).toArray());
    region.rankStarts();
    SweepSchedule.run(
        region,
        order.length,
        effort,
        (sweep, items, budget) -> {
          for (int lane = 0; lane < items.length; lane++) {
            sweep.seed(leftSlots[items[lane]], 1L << lane, 0);
            sweep.seed(rightSlots[items[lane]], 0, 1L << lane);
          }
          LaneCounter ahead = new LaneCounter();
          LaneCounter behind = new LaneCounter();
          long unfinished =
              sweep.run(
                  budget,
                  (slot, left, right) -> {
                    ahead.increment(left & ~right);
                    behind.increment(right & ~left);
                    return right;
                  });
          for (int lane = 0; lane < items.length; lane++) {
            counts[order[items[lane]]] = new AheadBehind(ahead.get(lane), behind.get(lane));
          }
          return unfinished;
        });
    return counts;
  }
}
