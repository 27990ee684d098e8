package io.reffilter.core.internal.history.describe;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.RadixSort;
import io.reffilter.core.internal.base.ints.Slots;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Ancestry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Names commits by the path down to them from a tag, with the same result as {@code git name-rev}.
 *
 * <p>Each tag in turn offers names to its ancestors, depth first and along first parents first. A
 * commit takes a name that is strictly shorter than the one it has, and only then passes it on. A
 * step to a first parent costs 1, and a step to any other parent 65,535. A path that ends in a step
 * to a first parent costs another 65,535. Which name survives depends on this order, so no
 * shortest-path search can replace it.
 */
final class TagPaths {
  private static final long MERGE_STEP = 65_535;

  /**
   * A path down from a tag. It follows the path {@code merge} to a merge commit, steps to that
   * commit's parent {@code parentNumber}, and then takes {@code firstParents} steps to first
   * parents. If {@code merge} is null, those last steps start at the tag.
   */
  record Path(int tag, @Nullable Path merge, int parentNumber, int firstParents, long distance) {
    private long length() {
      return distance + (firstParents > 0 ? MERGE_STEP : 0);
    }

    private Path toParent(int number) {
      return number == 1
          ? new Path(tag, merge, parentNumber, firstParents + 1, distance + 1)
          : new Path(tag, this, number, 0, distance + MERGE_STEP);
    }

    /** The steps in the syntax of a revision, such as {@code ~3^2~1}. */
    String steps() {
      Deque<String> steps = new ArrayDeque<>();
      for (Path path = this; path != null; path = path.merge) {
        steps.push(
            (path.merge == null ? "" : "^" + path.parentNumber)
                + (path.firstParents == 0 ? "" : "~" + path.firstParents));
      }
      return String.join("", steps);
    }
  }

  private final Ancestry commits;
  private final IntPredicate searched;
  private final Progress.Task task;
  private final Slots slots;
  private final List<@Nullable Path> pathsBySlot = new ArrayList<>();
  private final IntList parents = new IntList();
  private int finalSlots;

  /** Only the commits that pass {@code searched} get a name, or pass one on. */
  TagPaths(Ancestry commits, IntPredicate searched, Progress.Task task) {
    this.commits = commits;
    this.searched = searched;
    this.task = task;
    slots = new Slots(commits.nodeCount());
  }

  /** Offers names from the tag of this number to {@code commit}, its target, and all ancestors. */
  void descendFrom(int commit, int tag) {
    IntList pending = new IntList();
    if (offer(commit, new Path(tag, null, 0, 0, 0))) {
      pending.add(commit);
    }
    IntList renamed = new IntList();
    while (!pending.isEmpty()) {
      int node = pending.pop();
      Path path = requireNonNull(pathTo(node));
      commits.parents(node, parents);
      for (int i = 0; i < parents.size(); i++) {
        if (offer(parents.get(i), path.toParent(i + 1))) {
          renamed.add(parents.get(i));
        }
      }
      while (!renamed.isEmpty()) {
        pending.add(renamed.pop());
      }
      task.step();
    }
  }

  /** The commits that have a name by now keep it, whatever is offered later. */
  void makeNamesFinal() {
    finalSlots = slots.size();
  }

  private boolean offer(int node, Path path) {
    if (!searched.test(node)) {
      return false;
    }
    int slot = slotOf(node);
    Path known = pathsBySlot.get(slot);
    boolean shorter = known == null || (slot >= finalSlots && path.length() < known.length());
    if (shorter) {
      pathsBySlot.set(slot, path);
    }
    return shorter;
  }

  private int slotOf(int node) {
    int slot = slots.add(node);
    if (slot == pathsBySlot.size()) {
      pathsBySlot.add(null);
    }
    return slot;
  }

  /** Null if no tag has reached the commit. */
  @Nullable Path pathTo(int node) {
    return pathsBySlot.get(slotOf(node));
  }

  /** The named commits that have a named descendant dated more than {@code seconds} before them. */
  BitSet datedAfterADescendant(long seconds) {
    int[] named =
        IntStream.range(0, slots.size())
            .filter(slot -> pathsBySlot.get(slot) != null)
            .map(slots::node)
            .toArray();
    BitSet seen = new BitSet();
    BitSet found = new BitSet();
    IntList pending = new IntList();
    // Starting from the oldest, each commit is first seen from its oldest descendant.
    for (int oldest : new RadixSort(named.length, i -> commits.date(named[i])).rows()) {
      long date = commits.date(named[oldest]);
      for (pending.add(named[oldest]); !pending.isEmpty(); task.step()) {
        int node = pending.pop();
        if (!seen.get(node) && pathTo(node) != null) {
          seen.set(node);
          found.set(node, commits.date(node) - date > seconds);
          commits.parents(node, parents);
          IntStream.range(0, parents.size()).map(parents::get).forEach(pending::add);
        }
      }
    }
    return found;
  }
}
