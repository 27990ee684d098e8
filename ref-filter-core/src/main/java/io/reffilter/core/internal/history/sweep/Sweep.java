package io.reffilter.core.internal.history.sweep;

import io.reffilter.core.internal.base.ints.IntList;
import java.util.Arrays;

/**
 * Carries 64 lanes down a {@link Region} at once. Each commit has a left and a right bit per lane,
 * which it hands to its parents. A sweep ends when the left bits equal the right bits in every
 * commit that is still to be visited. All commits further down would then get equal bits too, and
 * count for neither side.
 *
 * <p>This lane counts topic against main. T starts with the left bit and M with the right one. Each
 * commit, in rank order, is counted if its bits differ, and hands them to its parents. So topic is
 * one ahead and two behind.
 *
 * <pre>
 *               rank  commit  left  right  counted
 * main   M       0      M      0      1    behind
 *        |\      1      T      1      0    ahead
 * topic  | | T   2      S      0      1    behind
 *        | S |   3      B      1      1    no: all that has bits is now equal, so the sweep stops
 *        |/ /
 *        B-'
 *        |
 *        A       4      A                  never visited
 * </pre>
 */
final class Sweep {
  static final int LANES = Long.SIZE;

  /** Is called for each commit whose left and right bits differ. */
  interface Visitor {
    /** Returns the right bits to hand down. */
    long visit(int slot, long left, long right);
  }

  private static final int RANKS_PER_CHECKPOINT = 4096;

  private final Region region;
  private final Runnable checkpoint;

  /** The slots that were given bits, so that clearing costs no more than the sweep did. */
  private final IntList touched = new IntList();

  /** Two longs for each slot: its left bits, then its right bits. */
  private long[] bits = new long[32];

  private int unequal;
  private int firstRank = Integer.MAX_VALUE;

  /** {@code checkpoint} is run now and then, and may end a long sweep by throwing. */
  Sweep(Region region, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    this.region = region;
  }

  /** Puts bits on a commit, for the next {@link #run}. */
  void seed(int rank, long left, long right) {
    firstRank = Math.min(firstRank, rank);
    give(region.slotAt(rank), left, right);
  }

  private void give(int slot, long left, long right) {
    if (2 * slot >= bits.length) {
      bits = Arrays.copyOf(bits, (region.isComplete() ? 2 : 4) * region.slotCount());
    }
    long oldLeft = bits[2 * slot];
    long oldRight = bits[2 * slot + 1];
    bits[2 * slot] = oldLeft | left;
    bits[2 * slot + 1] = oldRight | right;
    unequal += isNonZero((oldLeft | left) ^ (oldRight | right)) - isNonZero(oldLeft ^ oldRight);
    touched.add(slot);
  }

  /** Returns 1 or 0, and avoids a branch that the processor could not predict. */
  private static int isNonZero(long value) {
    return (int) ((value | -value) >>> (Long.SIZE - 1));
  }

  /** Visits at most {@code budget} commits, and returns the lanes that are not finished by then. */
  long run(int budget, Visitor visitor) {
    for (int rank = firstRank, visits = 0; unequal > 0 && visits < budget; rank++) {
      if (rank % RANKS_PER_CHECKPOINT == RANKS_PER_CHECKPOINT - 1) {
        checkpoint.run();
      }
      int slot = region.slotAt(rank);
      if (2 * slot >= bits.length || (bits[2 * slot] | bits[2 * slot + 1]) == 0) {
        continue;
      }
      long left = bits[2 * slot];
      long right = bits[2 * slot + 1];
      bits[2 * slot] = 0;
      bits[2 * slot + 1] = 0;
      if (left != right) {
        unequal--;
        right = visitor.visit(slot, left, right);
      }
      for (int i = region.parentCount(rank) - 1; i >= 0; i--) {
        give(region.parentSlot(rank, i), left, right);
      }
      visits++;
    }
    long unfinished = 0;
    while (!touched.isEmpty()) {
      int slot = touched.pop();
      unfinished |= bits[2 * slot] ^ bits[2 * slot + 1];
      bits[2 * slot] = 0;
      bits[2 * slot + 1] = 0;
    }
    unequal = 0;
    firstRank = Integer.MAX_VALUE;
    return unfinished;
  }
}
