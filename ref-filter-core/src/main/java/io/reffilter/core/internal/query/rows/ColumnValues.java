package io.reffilter.core.internal.query.rows;

import io.reffilter.core.errors.RefFilterException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A column's values for all rows, as the input of a column that is computed in bulk. If a value
 * cannot be read, only the ref that it belongs to fails.
 */
public final class ColumnValues<T> {
  /** By row; null where the column is absent or has failed. */
  public final List<@Nullable T> values;

  private final Map<Integer, RefFilterException> failures = new HashMap<>();

  public ColumnValues(Rows rows, IntFunction<@Nullable T> reader) {
    values = new ArrayList<>(rows.refs.size());
    for (int row = 0; row < rows.refs.size(); row++) {
      try {
        values.add(reader.apply(row));
      } catch (RefFilterException e) {
        rows.run.throwIfEndedBy(e);
        values.add(null);
        failures.put(row, e);
      }
    }
  }

  public void throwIfFailed(int index) {
    RefFilterException failure = failures.get(index);
    if (failure != null) {
      throw failure;
    }
  }
}
