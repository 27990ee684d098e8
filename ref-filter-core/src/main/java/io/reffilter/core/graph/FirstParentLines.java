package io.reffilter.core.graph;

import com.google.common.primitives.Ints;
import java.util.Arrays;

/**
 * {@link BranchPoint}'s answer without generations. It follows the first parents of all the commits
 * until they have become one line, below which nothing can change the answer.
 */
final class FirstParentLines {
  private static final int UNMARKED = -1;
  private static final int TAKEN = Integer.MAX_VALUE;

  private final Ancestry history;
  private final Slots slots;
  private final MaxHeap queue = new MaxHeap();

  /** By slot, the first parent's slot; {@link Nodes#NONE} where a line ends. */
  private final IntList next = new IntList();

  private int waiting;

  private FirstParentLines(Ancestry history) {
    this.history = history;
    slots = new Slots(history.nodeCount());
  }

  /** The index of the first candidate whose line meets the tip's soonest, or {@link Nodes#NONE}. */
  static int nearest(Ancestry history, int[] candidates, int tip) {
    if (Ints.contains(candidates, tip)) {
      return Ints.indexOf(candidates, tip);
    }
    FirstParentLines lines = new FirstParentLines(history);
    int tipSlot = lines.reach(tip);
    int[] starts =
        Arrays.stream(candidates)
            .map(node -> node == Nodes.NONE ? node : lines.reach(node))
            .toArray();
    lines.followUntilOne();
    return lines.firstToMeet(starts, tipSlot);
  }

  private int reach(int node) {
    int slot = slots.add(node);
    if (slot == next.size()) {
      next.add(Nodes.NONE);
      queue.add(history.date(node), slot);
      waiting++;
    }
    return slot;
  }

  /** Once a line has ended in a root, the last one may yet run into it. */
  private void followUntilOne() {
    IntList parents = new IntList();
    for (boolean anyEnded = false; waiting > (anyEnded ? 0 : 1); waiting--) {
      int slot = queue.pop();
      history.parents(slots.node(slot), parents);
      if (parents.isEmpty()) {
        anyEnded = true;
      } else {
        int parent = reach(parents.get(0));
        next.set(slot, parent);
      }
    }
  }

  private int firstToMeet(int[] starts, int tipSlot) {
    int[] depths = new int[next.size()];
    Arrays.fill(depths, UNMARKED);
    for (int slot = tipSlot, depth = 0;
        slot != Nodes.NONE && depths[slot] == UNMARKED;
        slot = next.get(slot)) {
      depths[slot] = depth++;
    }
    int best = Nodes.NONE;
    int bestDepth = TAKEN;
    for (int i = 0; i < starts.length; i++) {
      int slot = starts[i];
      for (; slot != Nodes.NONE && depths[slot] == UNMARKED; slot = next.get(slot)) {
        depths[slot] = TAKEN;
      }
      if (slot != Nodes.NONE && depths[slot] < bestDepth) {
        best = i;
        bestDepth = depths[slot];
      }
    }
    return best;
  }
}
