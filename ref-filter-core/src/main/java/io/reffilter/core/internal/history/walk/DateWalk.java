package io.reffilter.core.internal.history.walk;

import com.google.common.collect.Lists;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.MaxHeap;
import io.reffilter.core.internal.base.ints.Slots;
import io.reffilter.core.internal.history.index.Ancestry;
import io.reffilter.core.values.AheadBehind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Compares two commits that have no generations, by walking down from both, the latest commit
 * first. A commit <em>waits</em> from when the walk reaches it until the walk moves on to its
 * parents. It is <em>one-sided</em> while only one of the two commits is known to reach it, and
 * <em>common</em> once both are.
 *
 * <p>Dates may be wrong, so they only choose the order, unless a count is told to trust them. The
 * answers rest on the fact that no commit can reach its own descendant.
 */
final class DateWalk {
  private static final long LEFT = 1;
  private static final long RIGHT = 2;
  private static final long BOTH = LEFT | RIGHT;
  private static final int SIDE_BITS = 2;
  private static final int WAITING = -1;
  private static final int LEFT_SLOT = 0;

  private final Ancestry history;
  private final Slots slots;
  private final MaxHeap queue = new MaxHeap();
  private final IntList parents = new IntList();
  private final IntList changed = new IntList();

  /** By slot, the index in {@link #parentSlots} of its parent count, which its parents follow. */
  private final IntList parentStarts = new IntList();

  private final IntList parentSlots = new IntList();

  /**
   * By slot: two bits for the sides that reach the commit, and a bit for each one-sided commit of
   * the group that is being tested.
   */
  private long[] reachedBy = new long[64];

  /** Tests the bits of a waiting commit. The walk goes on while any waiting commit passes. */
  private LongPredicate unsettled = bits -> false;

  private int unsettledCount;
  private boolean met;
  private final int rightSlot;

  DateWalk(Ancestry history, int left, int right) {
    this.history = history;
    slots = new Slots(history.nodeCount());
    reach(left, LEFT);
    rightSlot = reach(right, RIGHT);
  }

  /** Whether all ancestors of both commits have been read. */
  boolean isExhausted() {
    return queue.isEmpty();
  }

  /**
   * Whether the left commit reaches the right one. The answer is no once every commit that waits on
   * the left side is also an ancestor of the right commit.
   */
  boolean leftReachesRight() {
    BooleanSupplier found = () -> (reachedBy[rightSlot] & LEFT) != 0;
    walkWhileAnyWaits(bits -> bits == LEFT, found);
    return found.getAsBoolean();
  }

  boolean areRelated() {
    walkWhileAnyWaits(bits -> true, () -> met);
    return met;
  }

  /**
   * Counts the commits that only one side has. Even when only common commits wait, one of them may
   * still lead to a commit that seems one-sided. Git rules that out by dates, and so does {@code
   * trustDates}. That fails if a clock ran backwards, so an exact count walks further.
   */
  AheadBehind count(boolean trustDates) {
    walkWhileAnyWaits(bits -> bits != BOTH, () -> false);
    if (trustDates) {
      walkUntilOlderThanAllOneSided();
    } else {
      walkUntilBelowAllOneSided();
    }
    return new AheadBehind(countOnly(LEFT), countOnly(RIGHT));
  }

  /**
   * The common ancestors that the walk did not see below another one, the latest first. They
   * include every best common ancestor, since the paths to it pass only through one-sided commits.
   */
  List<Integer> mergeBaseCandidates() {
    // If one commit reaches the other, that other is the answer, whatever else waits.
    walkWhileAnyWaits(bits -> bits != BOTH, () -> isCommon(LEFT_SLOT) || isCommon(rightSlot));
    if (isCommon(LEFT_SLOT) || isCommon(rightSlot)) {
      return List.of(slots.node(isCommon(LEFT_SLOT) ? LEFT_SLOT : rightSlot));
    }
    BitSet belowCommon = new BitSet();
    IntStream.range(0, slots.size())
        .filter(this::isCommon)
        .flatMap(this::parentsOf)
        .forEach(belowCommon::set);
    return IntStream.range(0, slots.size())
        .filter(slot -> isCommon(slot) && !belowCommon.get(slot))
        .mapToObj(slots::node)
        .sorted(Comparator.<Integer>comparingLong(history::date).reversed())
        .toList();
  }

  /**
   * Git's rule: walks on until every waiting commit is older than all one-sided ones. An equal date
   * is not enough, since a commit may have the date of its parent.
   */
  private void walkUntilOlderThanAllOneSided() {
    long oldest = Long.MAX_VALUE;
    for (int slot = 0; slot < slots.size(); slot++) {
      oldest = isCommon(slot) ? oldest : Math.min(oldest, history.date(slots.node(slot)));
    }
    while (!queue.isEmpty()) {
      int slot = queue.pop();
      long date = history.date(slots.node(slot));
      if (date < oldest) {
        queue.add(date, slot);
        return;
      }
      visit(slot);
    }
  }

  /**
   * Walks on until each waiting commit is an ancestor of every one-sided commit. It is enough to
   * test the one-sided commits that have no one-sided parent.
   */
  private void walkUntilBelowAllOneSided() {
    List<Integer> lowest =
        IntStream.range(0, slots.size())
            .filter(slot -> !isCommon(slot) && parentsOf(slot).allMatch(this::isCommon))
            .boxed()
            .toList();
    for (List<Integer> group : Lists.partition(lowest, Long.SIZE - SIDE_BITS)) {
      if (isExhausted()) {
        return;
      }
      for (int slot = 0; slot < slots.size(); slot++) {
        reachedBy[slot] &= BOTH;
      }
      for (int i = 0; i < group.size(); i++) {
        handDown(group.get(i), 1L << (SIDE_BITS + i));
      }
      long all = -1L >>> (Long.SIZE - SIDE_BITS - group.size());
      walkWhileAnyWaits(bits -> bits != all, () -> false);
    }
  }

  private boolean isCommon(int slot) {
    return (reachedBy[slot] & BOTH) == BOTH;
  }

  /** The slots of a commit's parents; none while it waits. */
  private IntStream parentsOf(int slot) {
    int start = parentStarts.get(slot);
    return start == WAITING
        ? IntStream.empty()
        : IntStream.rangeClosed(1, parentSlots.get(start)).map(i -> parentSlots.get(start + i));
  }

  private void walkWhileAnyWaits(LongPredicate withBits, BooleanSupplier done) {
    unsettled = withBits;
    unsettledCount = 0;
    for (int slot = 0; slot < slots.size(); slot++) {
      unsettledCount += countIfUnsettled(slot);
    }
    while (unsettledCount > 0 && !done.getAsBoolean()) {
      visit(queue.pop());
    }
  }

  private int countIfUnsettled(int slot) {
    return parentStarts.get(slot) == WAITING && unsettled.test(reachedBy[slot]) ? 1 : 0;
  }

  private void visit(int slot) {
    history.parents(slots.node(slot), parents);
    int start = parentSlots.size();
    parentSlots.add(parents.size());
    for (int i = 0; i < parents.size(); i++) {
      parentSlots.add(reach(parents.get(i), reachedBy[slot]));
    }
    unsettledCount -= countIfUnsettled(slot);
    parentStarts.set(slot, start);
  }

  private int reach(int node, long bits) {
    int slot = slots.add(node);
    if (slot == parentStarts.size()) {
      if (slot == reachedBy.length) {
        reachedBy = Arrays.copyOf(reachedBy, slot * 2);
      }
      parentStarts.add(WAITING);
      unsettledCount += countIfUnsettled(slot);
      queue.add(history.date(node), slot);
    }
    handDown(slot, bits);
    return slot;
  }

  /**
   * Gives bits to a commit, and to the ancestors that it has already passed bits to. A commit whose
   * date is too late is visited before one of its children, and so can get more bits afterwards.
   */
  private void handDown(int first, long bits) {
    for (changed.add(first); !changed.isEmpty(); ) {
      int slot = changed.pop();
      if ((reachedBy[slot] & bits) != bits) {
        unsettledCount -= countIfUnsettled(slot);
        reachedBy[slot] |= bits;
        unsettledCount += countIfUnsettled(slot);
        met |= isCommon(slot);
        int start = parentStarts.get(slot);
        for (int i = 1; start != WAITING && i <= parentSlots.get(start); i++) {
          changed.add(parentSlots.get(start + i));
        }
      }
    }
  }

  private int countOnly(long side) {
    return (int)
        Arrays.stream(reachedBy, 0, slots.size()).filter(bits -> (bits & BOTH) == side).count();
  }
}
