package io.reffilter.core.graph;

import java.util.Arrays;
import java.util.BitSet;

/** The best common ancestor of each of many tips with one base. */
final class MergeBases {
  private MergeBases() {}

  /**
   * Of several best ancestors, the one with the latest date; {@link History#NONE} if there is none.
   * In a sweep, left means that the tip reaches a commit, and right that it does so through a
   * common ancestor.
   */
  static int[] of(Commits commits, int[] tips, int base, Effort effort) {
    Region region = new Region(commits, effort.task());
    region.addMarked(new int[] {base});
    int[] tipSlots = region.addAll(tips);
    int startCount = region.slotCount();
    region.rankStarts();
    int rankCount = region.rankCount();
    int[] best = new int[rankCount];
    int[] source = new int[rankCount];
    BitSet toSweep = new BitSet();
    for (int rank = rankCount - 1; rank >= 0; rank--) {
      int slot = region.slotAt(rank);
      boolean inBase = region.marks(slot) != 0;
      int parent = region.onlyParentRank(rank);
      best[rank] = inBase ? region.node(slot) : History.NONE;
      source[rank] = inBase || parent >= rankCount ? rank : source[parent];
      if (slot < startCount
          && best[source[rank]] == History.NONE
          && region.parentCount(source[rank]) > 0) {
        toSweep.set(source[rank]);
      }
    }
    int[] ranks = toSweep.stream().toArray();
    SweepSchedule.run(
        region,
        ranks.length,
        effort,
        (sweep, items, budget) -> {
          for (int lane = 0; lane < items.length; lane++) {
            sweep.seed(region.slotAt(ranks[items[lane]]), 1L << lane, 0);
          }
          return sweep.run(
              budget,
              (slot, left, right) -> {
                if (region.marks(slot) == 0) {
                  return right;
                }
                int node = region.node(slot);
                for (long lanes = left & ~right; lanes != 0; lanes &= lanes - 1) {
                  int rank = ranks[items[Long.numberOfTrailingZeros(lanes)]];
                  if (best[rank] == History.NONE || commits.date(node) > commits.date(best[rank])) {
                    best[rank] = node;
                  }
                }
                return left;
              });
        });
    return Arrays.stream(tipSlots)
        .map(slot -> slot == History.NONE ? slot : best[source[region.rank(slot)]])
        .toArray();
  }
}
