package io.reffilter.core.internal.query.sorting;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.ints.RadixSort;
import java.util.PriorityQueue;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Sorts rows by a comparison. The JDK's sort would box every row, and may throw: git's order with
 * version suffixes is not transitive.
 */
public final class RowSort {
  private static final int COMPARISONS_PER_CHECKPOINT = 1024;

  private final IntBinaryOperator comparison;
  private final Runnable checkpoint;
  private int comparisons;

  /** {@code checkpoint} is run now and then, and may end a long sort by throwing. */
  public RowSort(IntBinaryOperator comparison, Runnable checkpoint) {
    this.comparison = comparison;
    this.checkpoint = checkpoint;
  }

  /** The first {@code limit} of {@code rows}, in no particular order. */
  public int[] best(int limit, IntStream rows) {
    PriorityQueue<Integer> worstFirst = new PriorityQueue<>((a, b) -> compare(b, a));
    rows.forEach(
        row -> {
          if (worstFirst.size() < limit || (limit > 0 && compare(row, worstFirst.element()) < 0)) {
            worstFirst.add(row);
          }
          if (worstFirst.size() > limit) {
            worstFirst.remove();
          }
        });
    return Ints.toArray(worstFirst);
  }

  public int[] sorted(int[] rows) {
    int[] sorted = rows.clone();
    mergeSort(rows.clone(), sorted, 0, rows.length);
    return sorted;
  }

  /** Radix-sorts by {@code keyOfRow}, the comparison's first key, and compares only the ties. */
  public int[] sorted(int[] rows, IntToLongFunction keyOfRow) {
    RadixSort byKey = new RadixSort(rows.length, i -> keyOfRow.applyAsLong(rows[i]));
    int[] sorted = byKey.rows();
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = rows[sorted[i]];
    }
    int[] scratch = sorted.clone();
    for (int from = 0, to; from < sorted.length; from = to) {
      to = from + 1;
      while (to < sorted.length && byKey.isTied(to)) {
        to++;
      }
      mergeSort(scratch, sorted, from, to);
    }
    return sorted;
  }

  private void mergeSort(int[] scratch, int[] target, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(target, scratch, from, middle);
    mergeSort(target, scratch, middle, to);
    for (int at = from, left = from, right = middle; at < to; at++) {
      boolean takeLeft =
          right == to || (left < middle && compare(scratch[left], scratch[right]) <= 0);
      target[at] = scratch[takeLeft ? left++ : right++];
    }
  }

  private int compare(int a, int b) {
    if (++comparisons % COMPARISONS_PER_CHECKPOINT == 0) {
      checkpoint.run();
    }
    return comparison.applyAsInt(a, b);
  }
}
