package io.reffilter.core.internal.history.walk;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.Slots;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Ancestry;

/** Counts commits along lines of first parents. Lines that join are followed only once. */
public final class FirstParentCounts {
  private FirstParentCounts() {}

  /** The length of each tip's line, the tip included; 0 for {@link Ancestry#NO_NODE}. */
  public static int[] of(Ancestry history, int[] tips, Progress.Task task) {
    Slots slots = new Slots(history.nodeCount());
    IntList lengthsBySlot = new IntList();
    IntList parents = new IntList();
    int[] lengths = new int[tips.length];
    for (int i = 0; i < tips.length; i++) {
      int firstNewSlot = slots.size();
      int node = tips[i];
      for (int slot = firstNewSlot; node != NO_NODE && slots.add(node) == slot; slot++) {
        history.parents(node, parents);
        node = parents.isEmpty() ? NO_NODE : parents.get(0);
        task.step();
      }
      int knownLength = node == NO_NODE ? 0 : lengthsBySlot.get(slots.add(node));
      lengths[i] = knownLength + slots.size() - firstNewSlot;
      for (int length = lengths[i]; length > knownLength; length--) {
        lengthsBySlot.add(length);
      }
    }
    return lengths;
  }
}
