package io.reffilter.core.internal.query.sorting;

import com.google.common.base.Ascii;

/**
 * One key of an order.
 *
 * @param name the field's name
 */
public record OrderKey(String name, Order order, boolean descending) {
  /** How values compare. */
  public enum Order {
    NATURAL,
    VERSION,
    SEMVER,
    RELEASE
  }

  /** Cursors hold a hash of this text, so it must never change. */
  public static String describe(String name, Order order, boolean descending) {
    return (descending ? "-" : "")
        + (order == Order.NATURAL ? "" : Ascii.toLowerCase(order.name()) + ":")
        + name;
  }

  @Override
  public String toString() {
    return describe(name, order, descending);
  }
}
