package io.reffilter.core.graph;

/** 64 counters, stored one binary digit to a word, so that one addition serves them all. */
final class LaneCounter {
  private final long[] digits = new long[Integer.SIZE];

  /** Adds one in each lane whose bit is set. */
  void increment(long lanes) {
    long carry = lanes;
    for (int digit = 0; carry != 0; digit++) {
      digits[digit] ^= carry;
      carry &= ~digits[digit];
    }
  }

  int get(int lane) {
    int count = 0;
    for (int digit = 0; digit < digits.length; digit++) {
      count |= (int) (digits[digit] >>> lane & 1) << digit;
    }
    return count;
  }
}
