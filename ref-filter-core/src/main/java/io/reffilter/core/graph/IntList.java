package io.reffilter.core.graph;

import java.util.Arrays;

/** A growable list or stack of ints. */
final class IntList {
  private int[] values;
  private int size;

  IntList() {
    this(16);
  }

  IntList(int expectedSize) {
    values = new int[Math.max(expectedSize, 1)];
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int get(int index) {
    return values[index];
  }

  void set(int index, int value) {
    values[index] = value;
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 2);
    }
    values[size++] = value;
  }

  int peek() {
    return values[size - 1];
  }

  int pop() {
    return values[--size];
  }

  void clear() {
    size = 0;
  }

  /** The array itself, which later growth replaces but does not change. */
  int[] backingArray() {
    return values;
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
