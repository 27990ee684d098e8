package io.reffilter.core.internal.history.sweep;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.history.index.Ancestry;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.PassContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the best common ancestor of each of many tips with one base. In a sweep, a commit's left
 * bit says that the tip reaches it. Its right bit says that the tip reaches it through a common
 * ancestor, so that it cannot be a best one.
 */
final class MergeBases {
  private final Commits commits;
  private final Region region;
  private final long baseMark;
  private final int[] tipRanks;

  /**
   * By rank, the rank of the commit whose answer this one shares. A commit with one parent shares
   * that parent's answer, unless the base reaches the commit itself.
   */
  private final int[] source;

  private final int[] best;
  private final boolean[] tied;

  private MergeBases(Commits commits, Region region, int mark, int[] tips, PassContext pass) {
    this.baseMark = 1L << mark;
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
        pass,
        (sweep, items, budget) -> {
          for (int lane = 0; lane < items.length; lane++) {
            sweep.seed(ranks[items[lane]], 1L << lane, 0);
          }
          return sweep.run(
              budget,
              (slot, left, right) -> {
                if ((region.marks(slot) & baseMark) == 0) {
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
   * The merge base of each tip, or {@link Ancestry#NO_NODE} if it has none. Of several best common
   * ancestors, the one with the latest date is taken.
   */
  static int[] of(Commits commits, int[] tips, int base, PassContext pass) {
    return of(commits, Regions.of(commits, new int[] {base}, tips, pass), 0, tips, base, pass);
  }

  /** Pairs each tip with the base at the same index. One region serves 64 different bases. */
  static int[] inPairs(Commits commits, int[] tips, int[] bases, PassContext pass) {
    ListMultimap<Integer, Integer> pairsByBase = ArrayListMultimap.create();
    for (int i = 0; i < tips.length; i++) {
      if (bases[i] != NO_NODE) {
        pairsByBase.put(bases[i], i);
      }
    }
    int[] found = new int[tips.length];
    Arrays.fill(found, NO_NODE);
    for (List<Integer> group : Iterables.partition(pairsByBase.keySet(), Long.SIZE)) {
      int[] starts =
          group.stream()
              .flatMap(base -> pairsByBase.get(base).stream())
              .mapToInt(i -> tips[i])
              .toArray();
      Region region = Regions.of(commits, Ints.toArray(group), starts, pass);
      for (int mark = 0; mark < group.size(); mark++) {
        List<Integer> pairs = pairsByBase.get(group.get(mark));
        int[] own = pairs.stream().mapToInt(i -> tips[i]).toArray();
        int[] best = of(commits, region, mark, own, group.get(mark), pass);
        for (int i = 0; i < best.length; i++) {
          found[pairs.get(i)] = best[i];
        }
        pass.progress().checkCancelled();
      }
    }
    return found;
  }

  private static int[] of(
      Commits commits, Region region, int mark, int[] tips, int base, PassContext pass) {
    int[] marked = {base};
    MergeBases all = new MergeBases(commits, region, mark, tips, pass);
    int[] found = new int[tips.length];
    Map<Integer, Integer> alone = new HashMap<>();
    for (int i = 0; i < tips.length; i++) {
      if (tips[i] == NO_NODE) {
        found[i] = NO_NODE;
      } else if (all.isTied(i)) {
        // Between equal dates, git takes the ancestor that it meets first. We meet them in the same
        // order only in a region with no other tips, so this tip gets a region of its own.
        found[i] = alone.computeIfAbsent(tips[i], tip -> ofOne(commits, tip, marked, pass));
      } else {
        found[i] = all.answer(i);
      }
    }
    return found;
  }

  private static int ofOne(Commits commits, int tip, int[] marked, PassContext pass) {
    int[] tips = {tip};
    Region region = GrowingRegion.within(Integer.MAX_VALUE, commits, marked, tips, pass.task());
    return new MergeBases(commits, requireNonNull(region), 0, tips, pass).answer(0);
  }

  private int answer(int tip) {
    return best[source[tipRanks[tip]]];
  }

  private boolean isTied(int tip) {
    return tied[source[tipRanks[tip]]];
  }

  /** Fills in the answers that need no sweep, and returns the ranks that do need one. */
  private int[] findUnanswered() {
    BitSet starts = Region.setOf(tipRanks);
    BitSet unanswered = new BitSet();
    for (int rank = source.length - 1; rank >= 0; rank--) {
      int slot = region.slotAt(rank);
      boolean inBase = (region.marks(slot) & baseMark) != 0;
      int parent = region.onlyParentRank(rank);
      best[rank] = inBase ? region.node(slot) : NO_NODE;
      source[rank] = inBase || parent >= source.length ? rank : source[parent];
      if (starts.get(rank)
          && best[source[rank]] == NO_NODE
          && region.parentCount(source[rank]) > 0) {
        unanswered.set(source[rank]);
      }
    }
    return unanswered.stream().toArray();
  }

  private void offer(int rank, int node) {
    long lead =
        best[rank] == NO_NODE ? 1 : Long.compare(commits.date(node), commits.date(best[rank]));
    if (lead > 0) {
      best[rank] = node;
      tied[rank] = false;
    } else if (lead == 0 && node != best[rank]) {
      tied[rank] = true;
    }
  }
}
