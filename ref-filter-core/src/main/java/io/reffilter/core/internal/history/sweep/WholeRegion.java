package io.reffilter.core.internal.history.sweep;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.RadixSort;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Commits;

/**
 * Ranks every commit of an index at once, so slots equal ranks. A walk jumps about in the
 * commit-graph and waits for memory at each step, while this class reads it from front to back.
 */
final class WholeRegion implements Region {
  private final int[] nodes;
  private final int[] ranks;
  private final int[] firstEdges;
  private final int[] edges;
  private final long[] marks;

  WholeRegion(Commits commits, int[] marked, Progress.Task task) {
    int count = commits.nodeCount();
    int[] starts = new int[count + 1];
    IntList parents = readParents(commits, starts, task);
    nodes = new RadixSort(count, node -> ~commits.generation(node)).rows();
    ranks = new int[count];
    for (int rank = 0; rank < count; rank++) {
      ranks[nodes[rank]] = rank;
    }
    firstEdges = new int[count + 1];
    edges = new int[parents.size()];
    placeEdges(parents, starts);
    marks = new long[count];
    for (int i = 0; i < marked.length; i++) {
      marks[ranks[marked[i]]] |= 1L << i;
    }
    handDownMarks(task);
  }

  /** Lists all parents. Those of node {@code n} run from {@code starts[n]} to the next start. */
  private static IntList readParents(Commits commits, int[] starts, Progress.Task task) {
    int count = commits.nodeCount();
    IntList all = new IntList(count + count / 2);
    IntList own = new IntList();
    for (int node = 0; node < count; node++) {
      commits.uncheckedParents(node, own);
      for (int i = 0; i < own.size(); i++) {
        all.add(own.get(i));
      }
      starts[node + 1] = all.size();
      task.step();
    }
    return all;
  }

  /**
   * Reorders the parents from node order to rank order. It takes four loops, so that each has only
   * one random memory access for a commit, and the processor can overlap those.
   */
  private void placeEdges(IntList parents, int[] starts) {
    for (int node = 0; node < nodes.length; node++) {
      firstEdges[ranks[node] + 1] = starts[node + 1] - starts[node];
    }
    int[] destinations = new int[nodes.length];
    for (int rank = 0; rank < nodes.length; rank++) {
      firstEdges[rank + 1] += firstEdges[rank];
      destinations[nodes[rank]] = firstEdges[rank];
    }
    for (int node = 0; node < nodes.length; node++) {
      for (int i = starts[node]; i < starts[node + 1]; i++) {
        edges[destinations[node] + i - starts[node]] = parents.get(i);
      }
    }
    for (int edge = 0; edge < edges.length; edge++) {
      edges[edge] = ranks[edges[edge]];
    }
  }

  private void handDownMarks(Progress.Task task) {
    for (int rank = 0; rank < nodes.length; rank++) {
      task.step();
      for (int edge = firstEdges[rank]; edge < firstEdges[rank + 1]; edge++) {
        // The ranks are negated because a higher generation has a lower rank.
        Commits.checkOrder(-rank, -edges[edge]);
        marks[edges[edge]] |= marks[rank];
      }
    }
  }

  @Override
  public int slotOf(int node) {
    return ranks[node];
  }

  @Override
  public int slotAt(int rank) {
    return rank;
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  @Override
  public int slotCount() {
    return nodes.length;
  }

  @Override
  public int rankCount() {
    return nodes.length;
  }

  @Override
  public int node(int slot) {
    return nodes[slot];
  }

  @Override
  public int rank(int slot) {
    return slot;
  }

  @Override
  public long marks(int slot) {
    return marks[slot];
  }

  @Override
  public int parentCount(int rank) {
    return firstEdges[rank + 1] - firstEdges[rank];
  }

  @Override
  public int parentSlot(int rank, int index) {
    return edges[firstEdges[rank] + index];
  }
}
