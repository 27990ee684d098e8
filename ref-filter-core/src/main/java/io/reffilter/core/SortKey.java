package io.reffilter.core;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.internal.query.sorting.OrderKey;
import io.reffilter.core.internal.query.sorting.OrderKey.Order;
import io.reffilter.core.values.ReleaseVersion;

/**
 * A field to sort by, with its direction and order. Immutable. Start from {@link Field#ascending}.
 */
public final class SortKey {
  final Field<?> field;
  final Order order;
  final boolean descending;

  SortKey(Field<?> field, Order order, boolean descending) {
    this.field = field;
    this.order = order;
    this.descending = descending;
  }

  /** The same key in the other direction. */
  @CheckReturnValue
  public SortKey reversed() {
    return new SortKey(field, order, !descending);
  }

  /** Compares the values as git's {@code version:} does, with {@code versionsort.suffix}. */
  @CheckReturnValue
  public SortKey inVersionOrder() {
    return new SortKey(field, Order.VERSION, descending);
  }

  /**
   * Compares the values by Semantic Versioning. A value may start with {@code v}, and with a prefix
   * such as {@code refs/tags/} before that. Other values come first, in byte order, with a warning
   * if one looks like a version in another spelling.
   */
  @CheckReturnValue
  public SortKey inSemverOrder() {
    return new SortKey(field, Order.SEMVER, descending);
  }

  /**
   * Compares the values as {@link ReleaseVersion}s. Other values come first, in byte order.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public SortKey inReleaseOrder() {
    return new SortKey(field, Order.RELEASE, descending);
  }

  /** The cheaper sort field is only known to give the same result in the natural order. */
  Field<?> fieldToRead() {
    return order == Order.NATURAL ? field.sortField() : field;
  }

  boolean isNameOrder() {
    return field.sortField() == Fields.name() && order == Order.NATURAL && !descending;
  }

  @Override
  public String toString() {
    return OrderKey.describe(field.toString(), order, descending);
  }
}
