package io.reffilter.core.internal.query.sorting;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One sort key's {@linkplain OrderKey#plain plain value} for each row. */
final class SortColumn {
  /** Holds the values for as long as all are numbers or absent. An absent one is zero here. */
  private final long[] numbers;

  private final BitSet hasNumber = new BitSet();
  private @Nullable Object @Nullable [] objects;

  SortColumn(int rows) {
    numbers = new long[rows];
  }

  void set(int row, @Nullable Object value) {
    if (objects == null && value instanceof Long number) {
      numbers[row] = number;
      hasNumber.set(row);
    } else if (value != null) {
      objects = toArray();
      objects[row] = value;
    }
  }

  @Nullable Object get(int row) {
    if (objects != null) {
      return objects[row];
    }
    return hasNumber.get(row) ? numbers[row] : null;
  }

  boolean isNumeric() {
    return objects == null;
  }

  /** The number by which a row of a numeric column is compared; zero if it is absent. */
  long number(int row) {
    return numbers[row];
  }

  /** The values as objects; not to be changed. */
  @Nullable Object[] toArray() {
    if (objects != null) {
      return objects;
    }
    @Nullable Object[] boxed = new Object[numbers.length];
    hasNumber.stream().forEach(row -> boxed[row] = numbers[row]);
    return boxed;
  }

  /** Whether {@code other} can be compared with every value that is present. */
  boolean fits(Object other) {
    return objects == null
        ? hasNumber.isEmpty() || SortValues.areAlike(0L, other)
        : Arrays.stream(objects)
            .allMatch(value -> value == null || SortValues.areAlike(value, other));
  }
}
