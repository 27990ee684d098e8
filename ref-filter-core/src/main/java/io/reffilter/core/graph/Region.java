package io.reffilter.core.graph;

import io.reffilter.core.work.Progress;
import java.util.Arrays;

/**
 * The ancestors of some commits in generation order, children before parents, unrolled only as far
 * as someone asks. A commit has a <em>slot</em> once it is seen, and a <em>rank</em> once its turn
 * has come. Sweeps then run over these small arrays, without a queue.
 *
 * <p>Up to 64 marks flow down from the commits they were put on; they are final once a commit is
 * ranked.
 */
final class Region {
  static final int UNRANKED = Integer.MAX_VALUE;

  private final Commits commits;
  private final Progress.Task task;
  private final Slots slots;
  private final MaxHeap queue = new MaxHeap();
  private final IntList ranks = new IntList();
  private final IntList slotsByRank = new IntList();
  private final IntList firstEdges = new IntList();
  private final IntList edges = new IntList();
  private final IntList parents = new IntList();
  private long[] marks = new long[16];
  private long[] generations = new long[16];

  Region(Commits commits, Progress.Task task) {
    this.commits = commits;
    this.task = task;
    slots = new Slots(commits.nodeCount());
    firstEdges.add(0);
  }

  /**
   * Adds starting points, which must all come before any ranking. {@link History#NONE} stays as it
   * is.
   */
  int[] addAll(int[] nodes) {
    int[] added = new int[nodes.length];
    Arrays.setAll(added, i -> nodes[i] == History.NONE ? History.NONE : add(nodes[i]));
    return added;
  }

  /** Adds starting points, and puts mark {@code i} on the one at index {@code i}. */
  int[] addMarked(int[] nodes) {
    int[] added = addAll(nodes);
    for (int i = 0; i < added.length; i++) {
      marks[added[i]] |= 1L << i;
    }
    return added;
  }

  private int add(int node) {
    int slot = slots.add(node);
    if (slot == ranks.size()) {
      ranks.add(UNRANKED);
      if (slot == marks.length) {
        marks = Arrays.copyOf(marks, slot * 2);
        generations = Arrays.copyOf(generations, slot * 2);
      }
      generations[slot] = commits.generation(node);
      queue.add(generations[slot], slot);
    }
    return slot;
  }

  /** Ranks every commit that has a slot now, and whatever comes before them. */
  void rankStarts() {
    for (int slot = 0, starts = slotCount(); slot < starts; slot++) {
      while (ranks.get(slot) == UNRANKED) {
        rankNext();
      }
    }
  }

  /** The slot of this rank, or {@link History#NONE} if history ends before it. */
  int slotAt(int rank) {
    while (rank >= slotsByRank.size()) {
      if (queue.isEmpty()) {
        return History.NONE;
      }
      rankNext();
    }
    return slotsByRank.get(rank);
  }

  private void rankNext() {
    int slot = queue.pop();
    ranks.set(slot, slotsByRank.size());
    slotsByRank.add(slot);
    commits.uncheckedParents(slots.node(slot), parents);
    for (int i = 0; i < parents.size(); i++) {
      int parent = add(parents.get(i));
      Commits.checkOrder(generations[slot], generations[parent]);
      marks[parent] |= marks[slot];
      edges.add(parent);
    }
    firstEdges.add(edges.size());
    task.step();
  }

  /** Whether every ancestor is ranked, so that reading changes nothing. */
  boolean isComplete() {
    return queue.isEmpty();
  }

  int slotCount() {
    return slots.size();
  }

  int rankCount() {
    return slotsByRank.size();
  }

  int node(int slot) {
    return slots.node(slot);
  }

  int rank(int slot) {
    return ranks.get(slot);
  }

  long marks(int slot) {
    return marks[slot];
  }

  int parentCount(int rank) {
    return firstEdges.get(rank + 1) - firstEdges.get(rank);
  }

  int parentSlot(int rank, int index) {
    return edges.get(firstEdges.get(rank) + index);
  }

  /** The rank of the commit's only parent, or {@link #UNRANKED} if that is not what it has. */
  int onlyParentRank(int rank) {
    return parentCount(rank) == 1 ? rank(parentSlot(rank, 0)) : UNRANKED;
  }
}
