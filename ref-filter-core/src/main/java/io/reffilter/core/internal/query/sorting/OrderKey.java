package io.reffilter.core.internal.query.sorting;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import io.reffilter.core.internal.query.columns.NameColumns;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.FieldFailures;
import io.reffilter.core.internal.query.values.ValueKind;
import io.reffilter.core.internal.repository.Run;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One key of an order. */
public record OrderKey(Column<?> column, Order order, boolean descending) {
  /** How values compare. */
  public enum Order {
    NATURAL,
    VERSION,
    SEMVER,
    RELEASE
  }

  public boolean isNameOrder() {
    return column.identity().equals(NameColumns.NAME.identity())
        && order == Order.NATURAL
        && !descending;
  }

  /** A proxy is only known to give the same result in the natural order. */
  Column<?> columnToRead() {
    return order == Order.NATURAL ? requireNonNullElse(column.sortProxy(), column) : column;
  }

  /** What is compared of a value. All orders but the natural one compare its printed text. */
  @Nullable Object plain(@Nullable Object value, Run run) {
    if (value instanceof Optional<?> optional) {
      return plain(optional.orElse(null), run);
    }
    Object plain;
    try {
      Object compared = order == Order.NATURAL ? value : ValueKind.print(value);
      plain = value == null ? null : ValueKind.of(compared).sortValueOf(requireNonNull(compared));
    } catch (RuntimeException e) {
      throw FieldFailures.locate(e, column.name(), run, null);
    }
    if (plain != null && !(plain instanceof Comparable)) {
      throw cannotSort(
          plain.getClass().getName() + " is not Comparable; map it to a value that is", null);
    }
    return plain;
  }

  /** Compares two plain values, whose {@code compareTo} may be the host's code. */
  int compare(@Nullable Object a, @Nullable Object b, Run run) {
    try {
      return SortValues.compare(a, b);
    } catch (RuntimeException e) {
      if (e instanceof ClassCastException && a != null && b != null && !SortValues.areAlike(a, b)) {
        throw cannotSort(
            "its values are of types that do not compare, "
                + a.getClass().getName()
                + " and "
                + b.getClass().getName()
                + "; map them to one type",
            e);
      }
      throw FieldFailures.locate(e, column.name(), run, null);
    }
  }

  private IllegalArgumentException cannotSort(String reason, @Nullable Throwable cause) {
    return new IllegalArgumentException("cannot sort by " + column.name() + ": " + reason, cause);
  }

  /** Cursors hold a hash of this text, so it must never change. */
  String inCursors(boolean revised) {
    return describe((revised && column.label().negated() ? "!" : "") + column.label().inCursors());
  }

  private String describe(String name) {
    return (descending ? "-" : "")
        + (order == Order.NATURAL ? "" : Ascii.toLowerCase(order.name()) + ":")
        + name;
  }

  @Override
  public String toString() {
    return describe(column.name());
  }
}
