package io.reffilter.core.internal.base.ints;

import java.util.function.IntToLongFunction;

/** Sorts row numbers by a long key for each row, in linear time. */
public final class RadixSort {
  private static final int MAX_DIGIT_BITS = 11;
  private static final long UPPER_HALF = -1L << Integer.SIZE;

  private final IntToLongFunction keyOfRow;
  private final int keyBits;

  /** Each has 32 bits of a key above the row number, so that a pass moves one long for a row. */
  private long[] entries;

  /** Sorts the rows from 0 up to {@code count} by ascending key; equal ones stay in order. */
  public RadixSort(int count, IntToLongFunction keyOfRow) {
    this.keyOfRow = keyOfRow;
    long lowest = Long.MAX_VALUE;
    long highest = Long.MIN_VALUE;
    entries = new long[count];
    for (int row = 0; row < count; row++) {
      entries[row] = keyOfRow.applyAsLong(row);
      lowest = Math.min(lowest, entries[row]);
      highest = Math.max(highest, entries[row]);
    }
    keyBits = Long.SIZE - Long.numberOfLeadingZeros(highest - lowest);
    for (int row = 0; row < count; row++) {
      entries[row] = (entries[row] - lowest) << Integer.SIZE | row;
    }
    sortByUpperHalf(Math.min(keyBits, Integer.SIZE));
    if (keyBits > Integer.SIZE) {
      for (int i = 0; i < count; i++) {
        entries[i] = ((keyOfRow.applyAsLong(row(i)) - lowest) & UPPER_HALF) | row(i);
      }
      sortByUpperHalf(keyBits - Integer.SIZE);
    }
  }

  private void sortByUpperHalf(int bitsInUse) {
    int passes = (bitsInUse + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS;
    long[] spare = new long[entries.length];
    for (int pass = 0; pass < passes; pass++) {
      int digitBits = (bitsInUse + passes - 1) / passes;
      long[] source = entries;
      distribute(source, spare, Integer.SIZE + pass * digitBits, (1 << digitBits) - 1);
      entries = spare;
      spare = source;
    }
  }

  private static void distribute(long[] source, long[] target, int shift, int mask) {
    int[] starts = new int[mask + 2];
    for (long entry : source) {
      starts[((int) (entry >>> shift) & mask) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (long entry : source) {
      target[starts[(int) (entry >>> shift) & mask]++] = entry;
    }
  }

  private int row(int place) {
    return (int) entries[place];
  }

  /** The rows in their order. */
  public int[] rows() {
    int[] rows = new int[entries.length];
    for (int place = 0; place < rows.length; place++) {
      rows[place] = row(place);
    }
    return rows;
  }

  /** Whether the row at this place has the same key as the one before it. */
  public boolean isTied(int place) {
    return ((entries[place] ^ entries[place - 1]) & UPPER_HALF) == 0
        && (keyBits <= Integer.SIZE
            || keyOfRow.applyAsLong(row(place)) == keyOfRow.applyAsLong(row(place - 1)));
  }
}
