package io.reffilter.core.graph;

import java.util.Arrays;

/** Ints by descending key; of equal keys, the lowest int comes first. */
final class MaxHeap {
  private long[] keys = new long[16];
  private int[] values = new int[16];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void add(long key, int value) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, size * 2);
      values = Arrays.copyOf(values, size * 2);
    }
    rise(size++, key, value);
  }

  int pop() {
    int top = values[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && !precedes(child, keys[child + 1], values[child + 1])) {
        child++;
      }
      move(child, hole);
      hole = child;
    }
    rise(hole, keys[size], values[size]);
    return top;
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
