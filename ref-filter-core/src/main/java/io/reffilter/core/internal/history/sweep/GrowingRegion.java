package io.reffilter.core.internal.history.sweep;

import static com.google.common.base.Preconditions.checkState;
import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.MaxHeap;
import io.reffilter.core.internal.base.ints.Slots;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Commits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A region that walks down from its starts, and ranks a commit only when a sweep asks for it. */
final class GrowingRegion implements Region {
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

  private GrowingRegion(Commits commits, Progress.Task task) {
    this.commits = commits;
    this.task = task;
    slots = new Slots(commits.nodeCount());
    firstEdges.add(0);
  }

  /** Like {@link Regions#of}, but null if it would meet more than {@code budget} commits. */
  static @Nullable GrowingRegion within(
      int budget, Commits commits, int[] marked, int[] starts, Progress.Task task) {
    if (Arrays.stream(starts).filter(node -> node != NO_NODE).count() > budget) {
      return null;
    }
    GrowingRegion region = new GrowingRegion(commits, task);
    for (int i = 0; i < marked.length; i++) {
      int slot = region.add(marked[i]);
      region.marks[slot] |= 1L << i;
    }
    for (int node : starts) {
      if (node != NO_NODE) {
        region.add(node);
      }
    }
    return region.rankAllSeen(budget) ? region : null;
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

  private boolean rankAllSeen(int budget) {
    for (int slot = 0, seen = slotCount(); slot < seen; slot++) {
      while (ranks.get(slot) == UNRANKED) {
        if (slotCount() > budget) {
          return false;
        }
        rankNext();
      }
    }
    return true;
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

  @Override
  public int slotOf(int node) {
    return slots.add(node);
  }

  @Override
  public int slotAt(int rank) {
    while (rank >= slotsByRank.size()) {
      checkState(!queue.isEmpty(), "history ends before rank %s", rank);
      rankNext();
    }
    return slotsByRank.get(rank);
  }

  @Override
  public boolean isComplete() {
    return queue.isEmpty();
  }

  @Override
  public int slotCount() {
    return slots.size();
  }

  @Override
  public int rankCount() {
    return slotsByRank.size();
  }

  @Override
  public int node(int slot) {
    return slots.node(slot);
  }

  @Override
  public int rank(int slot) {
    return ranks.get(slot);
  }

  @Override
  public long marks(int slot) {
    return marks[slot];
  }

  @Override
  public int parentCount(int rank) {
    return firstEdges.get(rank + 1) - firstEdges.get(rank);
  }

  @Override
  public int parentSlot(int rank, int index) {
    return edges.get(firstEdges.get(rank) + index);
  }
}
