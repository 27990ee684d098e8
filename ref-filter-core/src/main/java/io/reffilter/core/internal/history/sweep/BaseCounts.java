package io.reffilter.core.internal.history.sweep;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.history.index.Ancestry;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.Counts;
import io.reffilter.core.internal.history.index.PassContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Counts how far many tips are ahead of and behind up to 63 bases, in time that grows with the
 * history and not with tips times history.
 *
 * <p>Let {@code size(c)} count the ancestors of {@code c}, and {@code outside(c)} those of them
 * that a base lacks. Then {@code ahead = outside(tip) - outside(base)}, and {@code behind =
 * size(base) - size(tip) + ahead}. Only differences appear, so it is enough to know how each tip
 * differs from the next older one. Such neighbours soon share their history, so each sweep is
 * short.
 *
 * <p>The counts of a commit with one parent follow from that parent's, so only the <em>anchors</em>
 * below such chains are swept. {@code size} is computed as {@code outside} for an extra mark that
 * no commit has.
 */
final class BaseCounts {
  static final int MAX_BASES = Long.SIZE - 1;

  private final Region region;
  private final int rankCount;
  private final int[] anchors;

  /** By mark and anchor: the anchor's {@code outside} minus that of the first anchor. */
  private final int[][] anchorValues;

  private BaseCounts(Region region, BitSet starts, int markCount, PassContext pass) {
    this.region = region;
    rankCount = region.rankCount();
    anchors = findAnchors(starts);
    anchorValues = new int[markCount][anchors.length];
    SweepSchedule.run(region, anchors.length - 1, pass, this::compareNeighbours);
    for (int[] values : anchorValues) {
      for (int i = 1; i < values.length; i++) {
        values[i] += values[i - 1];
      }
    }
  }

  /** The counts against each base. A tip may be {@link Ancestry#NO_NODE}. */
  static List<Counts> of(Commits commits, int[] tips, int[] bases, PassContext pass) {
    Region region = Regions.of(commits, bases, tips, pass);
    int[] baseRanks = region.ranksOf(bases);
    int[] tipRanks = region.ranksOf(tips);
    BaseCounts counts =
        new BaseCounts(region, Region.setOf(baseRanks, tipRanks), bases.length + 1, pass);
    int[] size = counts.valuesByRank(bases.length);
    List<Counts> results = new ArrayList<>();
    for (int mark = 0; mark < bases.length; mark++) {
      pass.progress().steps(counts.rankCount);
      int[] outside = counts.valuesByRank(mark);
      int base = baseRanks[mark];
      Counts result = new Counts(tips.length);
      for (int i = 0; i < tips.length; i++) {
        int tip = tipRanks[i];
        if (tip != NO_NODE) {
          int ahead = outside[tip] - outside[base];
          result.set(i, ahead, size[base] - size[tip] + ahead);
        }
      }
      results.add(result);
    }
    return results;
  }

  /**
   * How many commits each tip reaches; 0 for {@link Ancestry#NO_NODE}. One tip is counted outright,
   * and the others by how they differ from it.
   */
  static int[] sizes(Commits commits, int[] tips, PassContext pass) {
    int[] distinct =
        Arrays.stream(tips).filter(tip -> tip != NO_NODE).distinct().limit(2).toArray();
    if (distinct.length == 0) {
      return new int[tips.length];
    }
    int[] first = {distinct[0]};
    int firstSize = Marking.ancestors(commits, first, Long.MIN_VALUE, pass.task()).cardinality();
    if (distinct.length == 1) {
      return Arrays.stream(tips).map(tip -> tip == NO_NODE ? 0 : firstSize).toArray();
    }
    Region region = Regions.of(commits, new int[0], tips, pass);
    int[] ranks = region.ranksOf(tips);
    int[] size = new BaseCounts(region, Region.setOf(ranks), 1, pass).valuesByRank(0);
    int offset = firstSize - size[region.ranksOf(first)[0]];
    return Arrays.stream(ranks).map(rank -> rank == NO_NODE ? 0 : size[rank] + offset).toArray();
  }

  /**
   * The anchors in rank order. Root commits come last, because comparing one with a neighbour has
   * to count all of that neighbour's history.
   */
  private int[] findAnchors(BitSet starts) {
    BitSet needed = (BitSet) starts.clone();
    IntList found = new IntList();
    IntList roots = new IntList();
    for (int rank = 0; rank < rankCount; rank++) {
      if (needed.get(rank)) {
        int parent = region.onlyParentRank(rank);
        if (parent < rankCount) {
          needed.set(parent);
        } else {
          (region.parentCount(rank) == 0 ? roots : found).add(rank);
        }
      }
    }
    return Ints.concat(found.toArray(), roots.toArray());
  }

  /** Records how each anchor differs from the one before it. */
  private long compareNeighbours(Sweep sweep, int[] items, int budget) {
    for (int lane = 0; lane < items.length; lane++) {
      sweep.seed(anchors[items[lane]], 1L << lane, 0);
      sweep.seed(anchors[items[lane] + 1], 0, 1L << lane);
    }
    LaneCounter[] lost = new LaneCounter[anchorValues.length];
    LaneCounter[] gained = new LaneCounter[anchorValues.length];
    Arrays.setAll(lost, mark -> new LaneCounter());
    Arrays.setAll(gained, mark -> new LaneCounter());
    long allMarks = -1L >>> (Long.SIZE - anchorValues.length);
    long unfinished =
        sweep.run(
            budget,
            (slot, left, right) -> {
              for (long lacking = allMarks & ~region.marks(slot);
                  lacking != 0;
                  lacking &= lacking - 1) {
                int mark = Long.numberOfTrailingZeros(lacking);
                lost[mark].increment(left & ~right);
                gained[mark].increment(right & ~left);
              }
              return right;
            });
    for (int mark = 0; mark < anchorValues.length; mark++) {
      int[] values = anchorValues[mark];
      for (int lane = 0; lane < items.length; lane++) {
        values[items[lane] + 1] = gained[mark].get(lane) - lost[mark].get(lane);
      }
    }
    return unfinished;
  }

  /**
   * {@code outside} by rank, minus that of the first anchor. The values are valid only for the
   * anchors and the lines of single parents above them, which include all tips and bases.
   */
  private int[] valuesByRank(int mark) {
    int[] values = new int[rankCount];
    for (int i = 0; i < anchors.length; i++) {
      values[anchors[i]] = anchorValues[mark][i];
    }
    for (int rank = rankCount - 1; rank >= 0; rank--) {
      int parent = region.onlyParentRank(rank);
      if (parent < rankCount) {
        values[rank] = values[parent] + (int) (~region.marks(region.slotAt(rank)) >>> mark & 1);
      }
    }
    return values;
  }
}
