package io.reffilter.core.graph;

import io.reffilter.core.work.Progress;
import java.util.Arrays;

/**
 * Carries 64 lanes down a {@link Region} at once. Each commit has a left and a right bit per lane,
 * which it hands to its parents. A sweep ends when every waiting commit has equal sides, because
 * then so has all that lies below.
 */
final class Sweep {
  static final int LANES = Long.SIZE;

  /** Sees each commit whose sides differ. */
  interface Visitor {
    /** Returns the right bits to hand down. */
    long visit(int slot, long left, long right);
  }

  private final Region region;
  private final Progress progress;
  private final IntList touched = new IntList();

  /** The left bits of a slot, then its right bits. */
  private long[] bits = new long[32];

  private int unequal;
  private int firstRank = Integer.MAX_VALUE;

  Sweep(Region region, Progress progress) {
    this.region = region;
    this.progress = progress;
  }

  /** Puts bits on a ranked commit, for the next {@link #run}. */
  void seed(int slot, long left, long right) {
    firstRank = Math.min(firstRank, region.rank(slot));
    give(slot, left, right);
  }

  private void give(int slot, long left, long right) {
    if (2 * slot >= bits.length) {
      bits = Arrays.copyOf(bits, 4 * region.slotCount());
    }
    long oldLeft = bits[2 * slot];
    long oldRight = bits[2 * slot + 1];
    if ((oldLeft | oldRight) == 0) {
      touched.add(slot);
    }
    bits[2 * slot] = oldLeft | left;
    bits[2 * slot + 1] = oldRight | right;
    unequal += ((oldLeft | left) != (oldRight | right) ? 1 : 0) - (oldLeft != oldRight ? 1 : 0);
  }

  void run(Visitor visitor) {
    for (int rank = firstRank; unequal > 0; rank++) {
      int slot = region.slotAt(rank);
      if (2 * slot >= bits.length || (bits[2 * slot] | bits[2 * slot + 1]) == 0) {
        continue;
      }
      long left = bits[2 * slot];
      long right = bits[2 * slot + 1];
      if (left != right) {
        unequal--;
        right = visitor.visit(slot, left, right);
      }
      for (int i = region.parentCount(rank) - 1; i >= 0; i--) {
        give(region.parentSlot(rank, i), left, right);
      }
    }
    while (!touched.isEmpty()) {
      int slot = touched.pop();
      bits[2 * slot] = 0;
      bits[2 * slot + 1] = 0;
    }
    firstRank = Integer.MAX_VALUE;
    progress.checkCancelled();
  }
}
