package io.reffilter.core.graph;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The best common ancestor of each of many tips with one base. In a sweep, left means that the tip
 * reaches a commit, and right that it does so through a common ancestor.
 */
final class MergeBases {
  private final Commits commits;
  private final Region region;
  private final int[] tipRanks;

  /** By rank: the rank that has the answer, which is further down a chain of single parents. */
  private final int[] source;

  private final int[] best;
  private final boolean[] tied;

  private MergeBases(Commits commits, Region region, int[] tips, Effort effort) {
    this.commits = commits;
    this.region = region;
    tipRanks = region.ranksOf(tips);
    source = new int[region.rankCount()];
    best = new int[source.length];
    tied = new boolean[source.length];
    int[] ranks = findUnanswered();
    SweepSchedule.run(
        region,
        ranks.length,
        effort,
        (sweep, items, budget) -> {
          for (int lane = 0; lane < items.length; lane++) {
            sweep.seed(ranks[items[lane]], 1L << lane, 0);
          }
          return sweep.run(
              budget,
              (slot, left, right) -> {
                if (region.marks(slot) == 0) {
                  return right;
                }
                for (long lanes = left & ~right; lanes != 0; lanes &= lanes - 1) {
                  offer(ranks[items[Long.numberOfTrailingZeros(lanes)]], region.node(slot));
                }
                return left;
              });
        });
  }

  /**
   * Of several best ancestors, the one with the latest date; {@link History#NONE} if there is none.
   */
  static int[] of(Commits commits, int[] tips, int base, Effort effort) {
    int[] marked = {base};
    MergeBases all =
        new MergeBases(commits, Region.of(commits, marked, tips, effort.task()), tips, effort);
    int[] found = new int[tips.length];
    Map<Integer, Integer> alone = new HashMap<>();
    for (int i = 0; i < tips.length; i++) {
      if (tips[i] == History.NONE) {
        found[i] = History.NONE;
      } else if (all.isTied(i)) {
        // Git takes the first that its walk from the two meets, which other tips must not affect.
        found[i] = alone.computeIfAbsent(tips[i], tip -> ofOne(commits, tip, marked, effort));
      } else {
        found[i] = all.answer(i);
      }
    }
    return found;
  }

  private static int ofOne(Commits commits, int tip, int[] marked, Effort effort) {
    int[] tips = {tip};
    Region region = GrowingRegion.within(Integer.MAX_VALUE, commits, marked, tips, effort.task());
    return new MergeBases(commits, requireNonNull(region), tips, effort).answer(0);
  }

  private int answer(int tip) {
    return best[source[tipRanks[tip]]];
  }

  private boolean isTied(int tip) {
    return tied[source[tipRanks[tip]]];
  }

  /** Answers for the commits that the base reaches, and returns the ranks that need a sweep. */
  private int[] findUnanswered() {
    BitSet starts = Region.setOf(tipRanks);
    BitSet unanswered = new BitSet();
    for (int rank = source.length - 1; rank >= 0; rank--) {
      int slot = region.slotAt(rank);
      boolean inBase = region.marks(slot) != 0;
      int parent = region.onlyParentRank(rank);
      best[rank] = inBase ? region.node(slot) : History.NONE;
      source[rank] = inBase || parent >= source.length ? rank : source[parent];
      if (starts.get(rank)
          && best[source[rank]] == History.NONE
          && region.parentCount(source[rank]) > 0) {
        unanswered.set(source[rank]);
      }
    }
    return unanswered.stream().toArray();
  }

  private void offer(int rank, int node) {
    long lead =
        best[rank] == History.NONE ? 1 : Long.compare(commits.date(node), commits.date(best[rank]));
    if (lead > 0) {
      best[rank] = node;
      tied[rank] = false;
    } else if (lead == 0 && node != best[rank]) {
      tied[rank] = true;
    }
  }
}
