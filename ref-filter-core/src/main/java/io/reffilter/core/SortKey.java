package io.reffilter.core;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.internal.query.sorting.OrderKey;
import io.reffilter.core.internal.query.sorting.OrderKey.Order;
import io.reffilter.core.values.ReleaseVersion;

/**
 * A field to sort by, with its direction and order. Immutable. Start from {@link Field#ascending}.
 */
public final class SortKey {
  final OrderKey key;

  SortKey(OrderKey key) {
    this.key = key;
  }

  /** The same key in the other direction. */
  @CheckReturnValue
  public SortKey reversed() {
    return new SortKey(new OrderKey(key.column(), key.order(), !key.descending()));
  }

  /** Compares the values as git's {@code version:} does, with {@code versionsort.suffix}. */
  @CheckReturnValue
  public SortKey inVersionOrder() {
    return in(Order.VERSION);
  }

  /**
   * Compares the values by Semantic Versioning. A value may start with {@code v}, and with a prefix
   * such as {@code refs/tags/} before that. Other values come first, in byte order, with a warning
   * if one looks like a version in another spelling.
   */
  @CheckReturnValue
  public SortKey inSemverOrder() {
    return in(Order.SEMVER);
  }

  /**
   * Compares the values as {@link ReleaseVersion}s. Other values come first, in byte order.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public SortKey inReleaseOrder() {
    return in(Order.RELEASE);
  }

  private SortKey in(Order order) {
    return new SortKey(new OrderKey(key.column(), order, key.descending()));
  }

  @Override
  public String toString() {
    return key.toString();
  }
}
