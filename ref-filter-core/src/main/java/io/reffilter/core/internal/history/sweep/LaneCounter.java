package io.reffilter.core.internal.history.sweep;

/**
 * 64 counters that are incremented together. Each word holds one binary digit of all 64, so one
 * addition of words serves them all.
 */
final class LaneCounter {
  /**
   * The carry is always added to this many low digits, even if it is zero. Testing it there would
   * cost a branch that the processor cannot predict.
   */
  private static final int ALWAYS_CARRIED = 4;

  private final long[] digits = new long[Integer.SIZE];

  /** Adds one in each lane whose bit is set. */
  void increment(long lanes) {
    long carry = lanes;
    for (int digit = 0; digit < ALWAYS_CARRIED; digit++) {
      carry = add(digit, carry);
    }
    for (int digit = ALWAYS_CARRIED; carry != 0; digit++) {
      carry = add(digit, carry);
    }
  }

  private long add(int digit, long carry) {
    long before = digits[digit];
    digits[digit] = before ^ carry;
    return before & carry;
  }

  int get(int lane) {
    int count = 0;
    for (int digit = 0; digit < digits.length; digit++) {
      count |= (int) (digits[digit] >>> lane & 1) << digit;
    }
    return count;
  }
}
