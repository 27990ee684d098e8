package io.reffilter.core.graph.walk;

import io.reffilter.core.graph.index.Ancestry;
import io.reffilter.core.graph.ints.IntList;
import io.reffilter.core.graph.ints.Nodes;
import io.reffilter.core.graph.ints.Slots;
import io.reffilter.core.work.Progress;

/** Counts commits along lines of first parents. Lines that join are followed only once. */
public final class FirstParentCounts {
  private FirstParentCounts() {}

  /** The length of each tip's line, the tip included; 0 for {@link Nodes#NONE}. */
  public static int[] of(Ancestry history, int[] tips, Progress.Task task) {
    Slots slots = new Slots(history.nodeCount());
    IntList lengthsBySlot = new IntList();
    IntList parents = new IntList();
    int[] lengths = new int[tips.length];
    for (int i = 0; i < tips.length; i++) {
      int firstNewSlot = slots.size();
      int node = tips[i];
      for (int slot = firstNewSlot; node != Nodes.NONE && slots.add(node) == slot; slot++) {
        history.parents(node, parents);
        node = parents.isEmpty() ? Nodes.NONE : parents.get(0);
        task.step();
      }
      int knownLength = node == Nodes.NONE ? 0 : lengthsBySlot.get(slots.add(node));
      lengths[i] = knownLength + slots.size() - firstNewSlot;
      for (int length = lengths[i]; length > knownLength; length--) {
        lengthsBySlot.add(length);
      }
    }
    return lengths;
  }
}
