package io.reffilter.core.graph.sweep;

import static io.reffilter.core.graph.index.Ancestry.NO_NODE;

import io.reffilter.core.graph.index.Ancestry;
import java.util.BitSet;

/**
 * Commits in order of falling generation: at least the ancestors of some starting commits. A commit
 * gets a slot when it is first met, and a rank once all commits of higher generation have theirs. A
 * sweep can then run down the ranks without a queue.
 *
 * <p>Up to 64 marks flow down from the commits they were put on; they are final once a commit is
 * ranked.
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

  /** The slot of a commit that has one. */
  int slotOf(int node);

  /** The slot of this rank, which history must reach. */
  int slotAt(int rank);

  /** Whether every ancestor is ranked, so that reading changes nothing. */
  boolean isComplete();

  int slotCount();

  int rankCount();

  int node(int slot);

  int rank(int slot);

  long marks(int slot);

  int parentCount(int rank);

  int parentSlot(int rank, int index);

  /** The rank of the commit's only parent, or {@link #UNRANKED} if that is not what it has. */
  default int onlyParentRank(int rank) {
    return parentCount(rank) == 1 ? rank(parentSlot(rank, 0)) : UNRANKED;
  }
}
