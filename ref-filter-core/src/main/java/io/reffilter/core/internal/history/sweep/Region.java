package io.reffilter.core.internal.history.sweep;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.internal.history.index.Ancestry;
import java.util.BitSet;

/**
 * Lists commits by descending generation, and covers at least the ancestors of some starting
 * commits. A commit gets a slot when it is first met, and a rank once all commits of higher
 * generation have theirs. A sweep can then run down the ranks without a queue.
 *
 * <p>Up to 64 marks pass from the commits that they were put on to all their ancestors. A commit's
 * marks are final once it is ranked.
 */
public interface Region {
  int UNRANKED = Integer.MAX_VALUE;

  /** The ranks of starts or marked commits. {@link Ancestry#NO_NODE} stays as it is. */
  default int[] ranksOf(int[] nodes) {
    int[] ranks = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      ranks[i] = nodes[i] == NO_NODE ? NO_NODE : rank(slotOf(nodes[i]));
    }
    return ranks;
  }

  /** The ranks as a set, without {@link Ancestry#NO_NODE}. */
  static BitSet setOf(int[]... rankLists) {
    BitSet set = new BitSet();
    for (int[] ranks : rankLists) {
      for (int rank : ranks) {
        if (rank != NO_NODE) {
          set.set(rank);
        }
      }
    }
    return set;
  }

  /** The slot of a commit, which the region must already have met. */
  int slotOf(int node);

  /** The slot at this rank, ranking more commits if needed. There must be enough of them. */
  int slotAt(int rank);

  /** Whether every ancestor is ranked, so that reading the region no longer changes it. */
  boolean isComplete();

  int slotCount();

  int rankCount();

  int node(int slot);

  int rank(int slot);

  long marks(int slot);

  int parentCount(int rank);

  int parentSlot(int rank, int index);

  /** The rank of the only parent; {@link #UNRANKED} for a merge, a root or an unranked parent. */
  default int onlyParentRank(int rank) {
    return parentCount(rank) == 1 ? rank(parentSlot(rank, 0)) : UNRANKED;
  }
}
