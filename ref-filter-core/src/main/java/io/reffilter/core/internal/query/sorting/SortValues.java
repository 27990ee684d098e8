package io.reffilter.core.internal.query.sorting;

import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.AnyObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a field's values to what is compared: a {@code Long}, a {@code Double}, a {@code
 * BigDecimal}, a value of {@code java.time}, a raw {@code String}, or a caller's own {@code
 * Comparable}. All but the last can be written into a cursor.
 */
final class SortValues {
  private SortValues() {}

  static @Nullable Object plain(@Nullable Object value, OrderKey key) {
    if (value == null) {
      return null;
    }
    if (value instanceof GitText text) {
      return text.toLatin1();
    }
    if (value instanceof GitId id) {
      return id.name();
    }
    if (value instanceof AnyObjectId id) {
      return id.name();
    }
    if (value instanceof Optional<?> optional) {
      return plain(optional.orElse(null), key);
    }
    if (value instanceof Collection<?> elements
        && !(value instanceof Comparable)
        && key.order() == OrderKey.Order.NATURAL) {
      return elements.stream()
          .map(
              element ->
                  element instanceof GitText text
                      ? text.toLatin1()
                      : RawText.encode(String.valueOf(element)))
          .collect(Collectors.joining(" "));
    }
    if (value instanceof CharSequence || key.order() != OrderKey.Order.NATURAL) {
      return RawText.encode(value.toString());
    }
    if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      return ((Number) value).longValue();
    }
    if (value instanceof Number number) {
      return plainNumber(number);
    }
    if (value instanceof Person person) {
      return person.line().toLatin1();
    }
    if (value instanceof GitDate date) {
      return date.epochSecond();
    }
    // Only the JDK's dates are converted, since a caller's subclass may override compareTo.
    if (value instanceof Date date && value.getClass().getName().startsWith("java.")) {
      return instantOf(date);
    }
    if (value instanceof Boolean flag) {
      return flag ? 1L : 0L;
    }
    if (value instanceof Enum<?> constant) {
      return rankOf(constant);
    }
    if (value instanceof AheadBehind counts) {
      return (long) counts.ahead() << Integer.SIZE | counts.behind();
    }
    if (value instanceof Comparable) {
      return value;
    }
    throw new IllegalArgumentException(
        "cannot sort by "
            + key.name()
            + ": "
            + value.getClass().getName()
            + " is not Comparable; map it to a value that is");
  }

  /** {@code toInstant} keeps a JDBC timestamp's nanoseconds, but throws for JDBC's other dates. */
  @SuppressWarnings("JavaUtilDate")
  private static Instant instantOf(Date date) {
    try {
      return date.toInstant();
    } catch (UnsupportedOperationException dayOrTimeOfDay) {
      return Instant.ofEpochMilli(date.getTime());
    }
  }

  private static Object plainNumber(Number number) {
    if (number instanceof Double || number instanceof Float) {
      // Adding zero makes -0.0 compare equal to 0.0, and so to an absent value.
      return number.doubleValue() + 0.0;
    }
    try {
      return new BigDecimal(number.toString());
    } catch (NumberFormatException notDecimal) {
      return number instanceof Comparable ? number : number.doubleValue();
    }
  }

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

  /** Ranks start at 1, so that an absent value comes first. */
  @SuppressWarnings("EnumOrdinal") // The natural order of enums is meant.
  private static long rankOf(Enum<?> constant) {
    return constant.ordinal() + 1L;
  }

  /** As in git, an absent value equals zero or the empty text. In other types it sorts first. */
  @SuppressWarnings(
      "unchecked") // Values of mixed types fail with a ClassCastException that names them.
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
