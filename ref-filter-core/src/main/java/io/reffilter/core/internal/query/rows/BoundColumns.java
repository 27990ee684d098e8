package io.reffilter.core.internal.query.rows;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last few columns that were bound to a list of rows, so that reading a field ref by ref
 * binds it only once. It is small because the host may create a new field for each ref.
 *
 * <p>It needs no lock: an entry is immutable, and one that is lost to a race is only bound again.
 */
final class BoundColumns {
  private static final int CAPACITY = 16;

  private record Entry(String name, Object identity, IntFunction<?> values) {}

  private final @Nullable Entry[] entries = new Entry[CAPACITY];
  private int next;

  @SuppressWarnings("unchecked") // Columns of one identity have one type.
  <T> IntFunction<@Nullable T> valuesOf(Column<T> column, Rows rows) {
    for (Entry entry : entries) {
      if (entry == null) {
        break;
      }
      // The name counts too, because failures carry it.
      if (entry.name().equals(column.name()) && entry.identity().equals(column.identity())) {
        return (IntFunction<@Nullable T>) entry.values();
      }
    }
    IntFunction<@Nullable T> values = rows.values(column);
    int place = next;
    next = (place + 1) % CAPACITY;
    entries[place] = new Entry(column.name(), column.identity(), values);
    return values;
  }
}
