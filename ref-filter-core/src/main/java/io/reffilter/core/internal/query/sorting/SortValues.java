package io.reffilter.core.internal.query.sorting;

import io.reffilter.core.internal.query.values.ValueKind;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Compares the <em>plain</em> values that {@link ValueKind#sortValueOf} gives, and says which of
 * them a cursor can hold.
 */
final class SortValues {
  private SortValues() {}

  private static boolean isPlainNumber(@Nullable Object value) {
    return value instanceof Long || value instanceof Double || value instanceof BigDecimal;
  }

  /** Whether a cursor can hold this plain value. */
  static boolean isStorable(@Nullable Object value) {
    return value == null
        || isPlainNumber(value)
        || value instanceof String
        || value instanceof Instant
        || TimeValues.includes(value);
  }

  /** Whether two plain values that are present can be compared. */
  static boolean areAlike(Object a, Object b) {
    return a.getClass() == b.getClass() || (isPlainNumber(a) && isPlainNumber(b));
  }

  /** Numbers of different types compare by their exact values. */
  private static int compareMixed(Number a, Number b) {
    boolean aIsFinite = !(a instanceof Double value) || Double.isFinite(value);
    boolean bIsFinite = !(b instanceof Double value) || Double.isFinite(value);
    return aIsFinite && bIsFinite
        ? exactly(a).compareTo(exactly(b))
        : Double.compare(aIsFinite ? 0 : a.doubleValue(), bIsFinite ? 0 : b.doubleValue());
  }

  private static BigDecimal exactly(Number number) {
    return number instanceof Double value
        ? new BigDecimal(value)
        : new BigDecimal(number.toString());
  }

  /** As in git, an absent value equals zero or the empty text. In other types it sorts first. */
  @SuppressWarnings("unchecked") // Values of mixed types fail with a ClassCastException.
  static int compare(@Nullable Object a, @Nullable Object b) {
    if (a == null) {
      return isPlainNumber(b) ? compare(0L, b) : b == null || "".equals(b) ? 0 : -1;
    }
    if (b == null) {
      return -compare(null, a);
    }
    return a.getClass() != b.getClass() && areAlike(a, b)
        ? compareMixed((Number) a, (Number) b)
        : ((Comparable<Object>) a).compareTo(b);
  }
}
