package io.reffilter.core.internal.base.ints;

import java.util.Arrays;

/** Ints by descending key; of equal keys, the lowest int comes first. */
public final class MaxHeap {
  private static final int EMPTY = -1;

  private long[] keys = new long[16];
  private int[] values = new int[16];
  private int size;

  /**
   * The latest addition is kept outside the heap. Along a line of single parents it is also the
   * next to be taken, which then costs no heap operation.
   */
  private int latest = EMPTY;

  private long latestKey;

  public boolean isEmpty() {
    return size == 0 && latest == EMPTY;
  }

  /** {@code value} must not be negative. */
  public void add(long key, int value) {
    if (latest != EMPTY) {
      if (size == keys.length) {
        keys = Arrays.copyOf(keys, size * 2);
        values = Arrays.copyOf(values, size * 2);
      }
      rise(size++, latestKey, latest);
    }
    latest = value;
    latestKey = key;
  }

  public int pop() {
    int waiting = latest;
    latest = EMPTY;
    if (waiting != EMPTY && (size == 0 || !precedes(0, latestKey, waiting))) {
      return waiting;
    }
    int top = values[0];
    if (waiting != EMPTY) {
      sink(latestKey, waiting);
    } else {
      size--;
      sink(keys[size], values[size]);
    }
    return top;
  }

  /** Puts an entry in place of the top one, and moves it down to where it belongs. */
  private void sink(long key, int value) {
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && !precedes(child, keys[child + 1], values[child + 1])) {
        child++;
      }
      if (!precedes(child, key, value)) {
        break;
      }
      move(child, hole);
      hole = child;
    }
    keys[hole] = key;
    values[hole] = value;
  }

  private void rise(int start, long key, int value) {
    int hole = start;
    while (hole > 0 && !precedes((hole - 1) / 2, key, value)) {
      move((hole - 1) / 2, hole);
      hole = (hole - 1) / 2;
    }
    keys[hole] = key;
    values[hole] = value;
  }

  private boolean precedes(int index, long key, int value) {
    return keys[index] > key || (keys[index] == key && values[index] < value);
  }

  private void move(int from, int to) {
    keys[to] = keys[from];
    values[to] = values[from];
  }
}
