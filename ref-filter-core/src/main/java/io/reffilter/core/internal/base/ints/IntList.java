package io.reffilter.core.internal.base.ints;

import java.util.Arrays;

/** A growable list or stack of ints. */
public final class IntList {
  private int[] values;
  private int size;

  public IntList() {
    this(16);
  }

  public IntList(int expectedSize) {
    values = new int[Math.max(expectedSize, 1)];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 2);
    }
    values[size++] = value;
  }

  public int peek() {
    return values[size - 1];
  }

  public int pop() {
    return values[--size];
  }

  public void clear() {
    size = 0;
  }

  /** The array itself, not a copy. When the list outgrows it, the list moves to a new array. */
  public int[] backingArray() {
    return values;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
