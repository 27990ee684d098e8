package io.reffilter.core.internal.history.describe;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.MaxHeap;
import io.reffilter.core.internal.base.ints.Slots;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Ancestry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tag that {@code git describe} names for a commit. Git's answer depends on the order in
 * which it meets commits, so this walk goes by date, as git's does, even if generations are known.
 */
final class Describer {
  private static final int MAX_CANDIDATES = 10;
  private static final int QUEUED = 1 << MAX_CANDIDATES;

  /** The tagged commit, and how many commits the described one is ahead of it. */
  record Nearest(int node, int depth) {}

  private static final Nearest NO_TAG = new Nearest(NO_NODE, 0);

  private final Ancestry commits;
  private final IntPredicate usable;
  private final IntPredicate annotated;
  private final int taggedObjectCount;
  private final boolean firstParent;
  private final Progress.Task task;
  private final Map<Integer, Nearest> known = new HashMap<>();
  private final IntList parents = new IntList();

  /** {@code taggedObjectCount} includes the tags that are not usable, as git's count does. */
  Describer(
      Ancestry commits,
      IntPredicate usable,
      IntPredicate annotated,
      int taggedObjectCount,
      boolean firstParent,
      Progress.Task task) {
    this.firstParent = firstParent;
    this.commits = commits;
    this.usable = usable;
    this.annotated = annotated;
    this.taggedObjectCount = taggedObjectCount;
    this.task = task;
  }

  /**
   * An untagged commit with one parent has that parent's tag, with a depth greater by one. So only
   * merges need a walk, and each merge is walked from only once.
   */
  @Nullable Nearest describe(int commit) {
    IntList chain = new IntList();
    int node = commit;
    Nearest nearest = known.get(node);
    while (nearest == null) {
      readParents(node);
      if (usable.test(node)) {
        nearest = new Nearest(node, 0);
      } else if (parents.size() != 1) {
        nearest = new Walk().from(node);
        known.put(node, nearest);
      } else {
        chain.add(node);
        node = parents.get(0);
        nearest = known.get(node);
      }
      task.step();
    }
    while (!chain.isEmpty()) {
      nearest = new Nearest(nearest.node(), nearest.depth() + 1);
      known.put(chain.pop(), nearest);
    }
    return nearest.node() == NO_NODE ? null : nearest;
  }

  private void readParents(int node) {
    commits.parents(node, parents);
    while (firstParent && parents.size() > 1) {
      parents.pop();
    }
  }

  private final class Walk {
    private final Slots slots = new Slots(commits.nodeCount());

    /**
     * Holds turn numbers instead of slots, so that commits of equal date leave the queue in the
     * order in which they joined it.
     */
    private final MaxHeap queue = new MaxHeap();

    private final IntList slotsByTurn = new IntList();

    /** Per slot: bit {@code i} once candidate {@code i} is known to reach the commit. */
    private final IntList flags = new IntList();

    private final int[] candidates = new int[MAX_CANDIDATES];
    private final int[] depths = new int[MAX_CANDIDATES];
    private int candidateCount;
    private int bestFlag;
    private int queuedBeyondBest;

    Nearest from(int start) {
      reach(start, 0);
      gatherCandidates();
      if (candidateCount == 0) {
        return NO_TAG;
      }
      int best = Ints.indexOf(depths, lowestDepth());
      return new Nearest(candidates[best], depths[best] + countRemainingBeyond(1 << best));
    }

    private int lowestDepth() {
      return Ints.min(Arrays.copyOf(depths, candidateCount));
    }

    private void gatherCandidates() {
      boolean anyAnnotated = false;
      for (int seen = 0; !queue.isEmpty(); seen++) {
        int slot = dequeue();
        int node = slots.node(slot);
        if (candidateCount == Math.min(MAX_CANDIDATES, taggedObjectCount)) {
          // Git notices that it has enough candidates only after it has taken this commit from the
          // queue. It puts the commit back, behind those of the same date.
          enqueue(slot);
          return;
        }
        if (usable.test(node)) {
          flags.set(slot, flags.get(slot) | 1 << candidateCount);
          anyAnnotated |= annotated.test(node);
          candidates[candidateCount] = node;
          depths[candidateCount++] = seen;
        }
        for (int i = 0; i < candidateCount; i++) {
          depths[i] += ~flags.get(slot) >> i & 1;
        }
        if (anyAnnotated && queue.isEmpty() && isBelowAllNearest(flags.get(slot))) {
          return;
        }
        visitParents(slot);
      }
    }

    private boolean isBelowAllNearest(int reachedBy) {
      int lowest = lowestDepth();
      return IntStream.range(0, candidateCount)
          .allMatch(i -> depths[i] != lowest || (reachedBy >> i & 1) != 0);
    }

    private int countRemainingBeyond(int flag) {
      bestFlag = flag;
      queuedBeyondBest = 0;
      for (int slot = 0; slot < flags.size(); slot++) {
        queuedBeyondBest += isQueuedBeyondBest(flags.get(slot));
      }
      int count = 0;
      while (!queue.isEmpty() && queuedBeyondBest > 0) {
        int slot = dequeue();
        count += isQueuedBeyondBest(flags.get(slot));
        visitParents(slot);
      }
      return count;
    }

    private int isQueuedBeyondBest(int slotFlags) {
      return (slotFlags & (QUEUED | bestFlag)) == QUEUED ? 1 : 0;
    }

    private void visitParents(int slot) {
      int inherited = flags.get(slot) & ~QUEUED;
      setFlags(slot, inherited);
      readParents(slots.node(slot));
      for (int i = 0; i < parents.size(); i++) {
        reach(parents.get(i), inherited);
      }
      task.step();
    }

    private void reach(int node, int inherited) {
      int slot = slots.add(node);
      if (slot == flags.size()) {
        flags.add(0);
        enqueue(slot);
        setFlags(slot, QUEUED | inherited);
      } else {
        setFlags(slot, flags.get(slot) | inherited);
      }
    }

    private void enqueue(int slot) {
      queue.add(commits.date(slots.node(slot)), slotsByTurn.size());
      slotsByTurn.add(slot);
    }

    private int dequeue() {
      return slotsByTurn.get(queue.pop());
    }

    private void setFlags(int slot, int value) {
      queuedBeyondBest += isQueuedBeyondBest(value) - isQueuedBeyondBest(flags.get(slot));
      flags.set(slot, value);
    }
  }
}
