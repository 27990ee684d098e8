package io.reffilter.core.sorting;

import com.google.common.base.Ascii;
import io.reffilter.core.refs.RefList;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One key of an order.
 *
 * @param name the field's name
 * @param values gives, for a list of refs, the field's value at each index
 */
public record OrderKey(
    String name,
    Order order,
    boolean descending,
    Function<RefList, IntFunction<@Nullable Object>> values) {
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
