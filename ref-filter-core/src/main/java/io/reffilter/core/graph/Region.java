package io.reffilter.core.graph;

import io.reffilter.core.work.Progress;
import java.util.BitSet;

/**
 * Commits in generation order, children before parents: at least the ancestors of some starts. A
 * commit has a <em>slot</em> once it is seen, and a <em>rank</em> once its turn has come. Sweeps
 * run over these small numbers, without a queue.
 *
 * <p>Up to 64 marks flow down from the commits they were put on; they are final once a commit is
 * ranked.
 */
sealed interface Region permits GrowingRegion, WholeRegion {
  int UNRANKED = Integer.MAX_VALUE;

  /** Walking this share of all commits costs about as much as sorting them all. */
  int WALKED_SHARE = 8;

  /**
   * A region in which the starts and the marked commits are ranked, with mark {@code i} on {@code
   * marked[i]}. A start may be {@link Nodes#NONE}.
   */
  static Region of(Commits commits, int[] marked, int[] starts, Progress.Task task) {
    int budget = commits.areAllRead() ? commits.nodeCount() / WALKED_SHARE : Integer.MAX_VALUE;
    GrowingRegion walked = GrowingRegion.within(budget, commits, marked, starts, task);
    return walked != null ? walked : new WholeRegion(commits, marked, task);
  }

  /** The ranks of starts or marked commits. {@link Nodes#NONE} stays as it is. */
  default int[] ranksOf(int[] nodes) {
    int[] ranks = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      ranks[i] = nodes[i] == Nodes.NONE ? Nodes.NONE : rank(slotOf(nodes[i]));
    }
    return ranks;
  }

  /** The ranks as a set, without {@link Nodes#NONE}. */
  static BitSet setOf(int[]... rankLists) {
    BitSet set = new BitSet();
    for (int[] ranks : rankLists) {
      for (int rank : ranks) {
        if (rank != Nodes.NONE) {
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
