package io.reffilter.core.internal.history.sweep;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Commits;
import java.util.BitSet;

/** The passes for merged, contains and related-to. All tips share the work on each commit. */
final class Marking {
  private Marking() {}

  /** The starts and their ancestors; may leave out those below generation {@code floor}. */
  static BitSet ancestors(Commits commits, int[] starts, long floor, Progress.Task task) {
    BitSet seen = new BitSet();
    IntList pending = new IntList();
    IntList parents = new IntList();
    for (int start : starts) {
      seen.set(start);
      pending.add(start);
    }
    while (!pending.isEmpty()) {
      int node = pending.pop();
      if (commits.generation(node) > floor) {
        commits.parents(node, parents);
        for (int i = 0; i < parents.size(); i++) {
          if (!seen.get(parents.get(i))) {
            seen.set(parents.get(i));
            pending.add(parents.get(i));
          }
        }
      }
      task.step();
    }
    return seen;
  }

  /**
   * Adds to {@code reaching} each tip that has an ancestor in that set. The search stops at
   * generation {@code floor}, so no commit in the set may be below it.
   */
  static void spreadToDescendants(
      Commits commits, BitSet reaching, long floor, int[] tips, Progress.Task task) {
    BitSet decided = (BitSet) reaching.clone();
    IntList path = new IntList();
    IntList parents = new IntList();
    for (int tip : tips) {
      if (tip != NO_NODE && !decided.get(tip)) {
        path.add(tip);
      }
      while (!path.isEmpty()) {
        int node = path.peek();
        int undecided = NO_NODE;
        boolean reaches = false;
        if (commits.generation(node) > floor) {
          commits.parents(node, parents);
          for (int i = parents.size() - 1; i >= 0; i--) {
            reaches |= reaching.get(parents.get(i));
            undecided = decided.get(parents.get(i)) ? undecided : parents.get(i);
          }
        }
        if (reaches || undecided == NO_NODE) {
          if (reaches) {
            reaching.set(node);
          }
          decided.set(path.pop());
          task.step();
        } else {
          path.add(undecided);
          task.step();
        }
      }
    }
  }
}
