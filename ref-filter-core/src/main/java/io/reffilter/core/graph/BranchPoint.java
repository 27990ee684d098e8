package io.reffilter.core.graph;

import com.google.common.primitives.Ints;
import io.reffilter.core.work.Progress;

/** The heuristic of {@code %(is-base)}: whose first parents meet those of a commit soonest. */
final class BranchPoint {
  private BranchPoint() {}

  /** The index of the first such candidate, or {@link Nodes#NONE}. */
  static int find(Commits commits, int[] candidates, int tip, Progress.Task task) {
    // A ref on the commit itself beats an earlier one that only passes through it.
    if (Ints.contains(candidates, tip)) {
      return Ints.indexOf(candidates, tip);
    }
    Slots slots = new Slots(commits.nodeCount());
    IntList earliest = new IntList();
    MaxHeap queue = new MaxHeap();
    class Walk {
      void reach(int node, int candidate) {
        int slot = slots.add(node);
        if (slot == earliest.size()) {
          earliest.add(candidate);
          queue.add(commits.generation(node), slot);
        } else {
          earliest.set(slot, Math.min(earliest.get(slot), candidate));
        }
      }
    }
    Walk walk = new Walk();
    int nobody = candidates.length;
    walk.reach(tip, nobody);
    for (int i = 0; i < candidates.length; i++) {
      if (candidates[i] != Nodes.NONE) {
        walk.reach(candidates[i], i);
      }
    }
    IntList parents = new IntList();
    for (int line = tip; line != Nodes.NONE; task.step()) {
      int slot = queue.pop();
      int node = slots.node(slot);
      if (node == line && earliest.get(slot) != nobody) {
        return earliest.get(slot);
      }
      commits.parents(node, parents);
      int parent = parents.isEmpty() ? Nodes.NONE : parents.get(0);
      if (parent != Nodes.NONE) {
        walk.reach(parent, earliest.get(slot));
      }
      line = node == line ? parent : line;
    }
    return Nodes.NONE;
  }
}
