package io.reffilter.core.internal.history.walk;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.MaxHeap;
import io.reffilter.core.internal.base.ints.Slots;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Ancestry;
import java.util.Arrays;

/**
 * The heuristic of {@code %(is-base)}: it finds the candidate whose line of first parents meets
 * that of a given commit soonest. It follows all the lines until they have become one, since
 * nothing below that point can change the answer.
 */
public final class FirstParentLines {
  private static final int UNMARKED = -1;
  private static final int TAKEN = Integer.MAX_VALUE;

  private final Ancestry history;
  private final Slots slots;
  private final MaxHeap queue = new MaxHeap();

  /** By slot, the first parent's slot; {@link Ancestry#NO_NODE} where a line ends. */
  private final IntList next = new IntList();

  private int waiting;

  private FirstParentLines(Ancestry history) {
    this.history = history;
    slots = new Slots(history.nodeCount());
  }

  /**
   * The index of the first candidate whose line meets the tip's soonest, or {@link
   * Ancestry#NO_NODE}.
   */
  public static int nearest(Ancestry history, int[] candidates, int tip, Progress.Task task) {
    // A ref on the commit itself beats an earlier one that only passes through it.
    if (Ints.contains(candidates, tip)) {
      return Ints.indexOf(candidates, tip);
    }
    FirstParentLines lines = new FirstParentLines(history);
    int tipSlot = lines.reach(tip);
    int[] starts =
        Arrays.stream(candidates).map(node -> node == NO_NODE ? node : lines.reach(node)).toArray();
    lines.followUntilOne(task);
    return lines.firstToMeet(starts, tipSlot);
  }

  private int reach(int node) {
    int slot = slots.add(node);
    if (slot == next.size()) {
      next.add(NO_NODE);
      queue.add(history.date(node), slot);
      waiting++;
    }
    return slot;
  }

  /**
   * Follows the lines until only one is left. If a line has ended in a root, the last one is
   * followed to its end too, since it may yet join that line.
   */
  private void followUntilOne(Progress.Task task) {
    IntList parents = new IntList();
    for (boolean anyEnded = false; waiting > (anyEnded ? 0 : 1); waiting--) {
      task.step();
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
        slot != NO_NODE && depths[slot] == UNMARKED;
        slot = next.get(slot)) {
      depths[slot] = depth++;
    }
    int best = NO_NODE;
    int bestDepth = TAKEN;
    for (int i = 0; i < starts.length; i++) {
      int slot = starts[i];
      for (; slot != NO_NODE && depths[slot] == UNMARKED; slot = next.get(slot)) {
        depths[slot] = TAKEN;
      }
      if (slot != NO_NODE && depths[slot] < bestDepth) {
        best = i;
        bestDepth = depths[slot];
      }
    }
    return best;
  }
}
