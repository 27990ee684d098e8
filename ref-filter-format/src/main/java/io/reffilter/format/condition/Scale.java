package io.reffilter.format.condition;

import com.google.common.primitives.Longs;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ReleaseVersion;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Date;

/** How a sort value compares. A field does not state its type, so each value is asked. */
public enum Scale {
  NUMBER,
  TIME,
  RELEASE,
  TRUTH,
  /** The constants of an enum, in the order of their declaration. */
  RANK,
  /** The bytes that the atom prints. */
  TEXT;

  static Scale of(Object value) {
    if (value instanceof GitText) {
      return TEXT;
    }
    if (value instanceof Number) {
      return NUMBER;
    }
    if (value instanceof GitDate
        || value instanceof Instant
        || value instanceof Date
        || value instanceof OffsetDateTime
        || value instanceof ChronoZonedDateTime) {
      return TIME;
    }
    if (value instanceof ReleaseVersion) {
      return RELEASE;
    }
    if (value instanceof Boolean) {
      return TRUTH;
    }
    return value instanceof Enum ? RANK : TEXT;
  }

  /** Whether two values of this scale compare other than by their text. */
  boolean orders(Object a, Object b) {
    return this != TEXT
        && of(b) == this
        && (this != RANK || ((Enum<?>) a).getDeclaringClass().isInstance(b));
  }

  /** For values that this scale {@link #orders}. */
  @SuppressWarnings("EnumOrdinal") // An enum sorts in this order.
  int compare(Object a, Object b) {
    return switch (this) {
      case NUMBER -> compareNumbers((Number) a, (Number) b);
      case TIME -> instantOf(a).compareTo(instantOf(b));
      case RELEASE -> ((ReleaseVersion) a).comparePrecedence((ReleaseVersion) b);
      case TRUTH -> Boolean.compare((Boolean) a, (Boolean) b);
      case RANK -> Integer.compare(((Enum<?>) a).ordinal(), ((Enum<?>) b).ordinal());
      case TEXT -> throw new IllegalStateException("text is compared as the atom prints it");
    };
  }

  private static int compareNumbers(Number a, Number b) {
    try {
      return decimalOf(a).compareTo(decimalOf(b));
    } catch (NumberFormatException infiniteOrNoDecimal) {
      return Double.compare(a.doubleValue(), b.doubleValue());
    }
  }

  /** A fraction counts as it prints, so that the double 0.1 equals the value 0.1. */
  private static BigDecimal decimalOf(Number number) {
    if (number instanceof Integer || number instanceof Long) {
      return BigDecimal.valueOf(number.longValue());
    }
    return number instanceof BigDecimal exact ? exact : new BigDecimal(number.toString());
  }

  @SuppressWarnings("JavaUtilDate")
  private static Instant instantOf(Object time) {
    if (time instanceof GitDate date) {
      return Instant.ofEpochSecond(
          Longs.constrainToRange(
              date.epochSecond(), Instant.MIN.getEpochSecond(), Instant.MAX.getEpochSecond()));
    }
    return time instanceof Date date
        ? Instant.ofEpochMilli(date.getTime())
        : Instant.from((TemporalAccessor) time);
  }
}
