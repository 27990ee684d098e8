package io.reffilter.core.internal.history.sweep;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.RadixSort;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.Counts;
import io.reffilter.core.internal.history.index.PassContext;
import java.util.Arrays;

/** Ahead and behind for pairs of commits, such as branches and their upstreams. */
final class PairCounts {
  private PairCounts() {}

  /** A pair that lacks either commit has no counts. */
  static Counts of(Commits commits, int[] lefts, int[] rights, PassContext pass) {
    Counts counts = new Counts(lefts.length);
    IntList pairs = new IntList();
    for (int i = 0; i < lefts.length; i++) {
      if (lefts[i] != NO_NODE && lefts[i] == rights[i]) {
        counts.set(i, 0, 0);
      } else if (lefts[i] != NO_NODE && rights[i] != NO_NODE) {
        pairs.add(i);
      }
    }
    // Pairs of similar age go into the same sweep, since they need the same stretch of history.
    int[] order =
        new RadixSort(
                pairs.size(),
                i ->
                    ~Math.min(
                        commits.generation(lefts[pairs.get(i)]),
                        commits.generation(rights[pairs.get(i)])))
            .rows();
    Arrays.setAll(order, i -> pairs.get(order[i]));
    int[] leftNodes = Arrays.stream(order).map(i -> lefts[i]).toArray();
    int[] rightNodes = Arrays.stream(order).map(i -> rights[i]).toArray();
    Region region = Regions.of(commits, new int[0], Ints.concat(leftNodes, rightNodes), pass);
    int[] leftRanks = region.ranksOf(leftNodes);
    int[] rightRanks = region.ranksOf(rightNodes);
    SweepSchedule.run(
        region,
        order.length,
        pass,
        (sweep, items, budget) -> {
          for (int lane = 0; lane < items.length; lane++) {
            sweep.seed(leftRanks[items[lane]], 1L << lane, 0);
            sweep.seed(rightRanks[items[lane]], 0, 1L << lane);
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
            counts.set(order[items[lane]], ahead.get(lane), behind.get(lane));
          }
          return unfinished;
        });
    return counts;
  }
}
