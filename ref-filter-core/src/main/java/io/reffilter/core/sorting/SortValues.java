package io.reffilter.core.sorting;

import io.reffilter.core.text.RawText;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.AnyObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a field's values to what is compared: a {@code Long}, a raw {@code String}, or a caller's
 * own {@code Comparable}. The first two can be written into a cursor.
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
    if (value instanceof GitDate date) {
      return date.epochSecond();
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

  /** From 1, so that an absent value comes first. */
  @SuppressWarnings("EnumOrdinal") // The natural order of enums is meant.
  private static long rankOf(Enum<?> constant) {
    return constant.ordinal() + 1L;
  }

  /** As in git, an absent value compares like zero or the empty text; before any other value. */
  @SuppressWarnings(
      "unchecked") // Values of mixed types fail with a ClassCastException that names them.
  static int compare(@Nullable Object a, @Nullable Object b) {
    if (a == null) {
      return b == null
          ? 0
          : b instanceof Long number ? Long.compare(0, number) : "".equals(b) ? 0 : -1;
    }
    return b == null ? -compare(null, a) : ((Comparable<Object>) a).compareTo(b);
  }
}
