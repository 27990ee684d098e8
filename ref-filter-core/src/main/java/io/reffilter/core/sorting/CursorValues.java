package io.reffilter.core.sorting;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries one sort key's value from the end of a page, through a cursor, to the next page. */
final class CursorValues {
  private final OrderKey key;
  private final RefList refs;
  private final SortColumn column;
  private final Function<RefRecord, @Nullable Object> valueAlone;

  /**
   * @param column has the value of each of {@code refs}
   * @param valueAlone computes a ref's value in an array of its own
   */
  CursorValues(
      OrderKey key,
      RefList refs,
      SortColumn column,
      Function<RefRecord, @Nullable Object> valueAlone) {
    this.key = key;
    this.refs = refs;
    this.column = column;
    this.valueAlone = valueAlone;
  }

  /** What a cursor holds for the ref in {@code row}, which the order puts between these two. */
  @Nullable Object write(int row, @Nullable RefRecord before, RefRecord after) {
    Object value = column.get(row);
    if (value == null || SortValues.isStorable(value)) {
      return value;
    }
    return UnstoredValue.Text.identifies(value, computedAgain(row, value))
        ? UnstoredValue.Text.of(value)
        : new UnstoredValue.Neighbours(
            UnstoredValue.Neighbours.hashOf(before), UnstoredValue.Neighbours.hashOf(after));
  }

  /**
   * Fails early for a key that cannot be paged by. A later page would fail only once it ends on a
   * ref that shows the fault. The extremes mostly do.
   */
  void tryExtremes() {
    if (column.isNumeric()) {
      return;
    }
    Comparator<Integer> byValue = (a, b) -> SortValues.compare(column.get(a), column.get(b));
    List<Integer> rows =
        IntStream.range(0, refs.size())
            .filter(row -> !SortValues.isStorable(column.get(row)))
            .boxed()
            .toList();
    Stream.of(byValue, byValue.reversed())
        .flatMap(order -> rows.stream().max(order).stream())
        .forEach(row -> computedAgain(row, requireNonNull(column.get(row))));
  }

  /** A value that a cursor cannot hold must come out the same from the ref's name and id alone. */
  private @Nullable Object computedAgain(int row, Object value) {
    RefRecord ref = refs.get(row);
    Object again = valueAlone.apply(RefRecord.direct(ref.name(), ref.id()));
    checkArgument(
        SortValues.compare(value, again) == 0,
        "cannot page by %s: a cursor cannot hold a %s, and the value of %s depends on more than its name and id; map it to a number, a date or text",
        key.name(),
        value.getClass().getName(),
        ref.displayName());
    return again;
  }

  /** The value that a cursor at the ref {@code last} stands for. */
  @Nullable Object read(@Nullable Object written, RefRecord last) {
    if (!(written instanceof UnstoredValue)) {
      checkArgument(written == null || column.fits(written), PageCursor.DAMAGED);
      return written;
    }
    int row =
        Iterables.indexOf(
            refs, ref -> ref.name().equals(last.name()) && ref.id().equals(last.id()));
    Object value = row >= 0 ? column.get(row) : valueAlone.apply(last);
    requireUnchanged(
        !(written instanceof UnstoredValue.Text) || written.equals(UnstoredValue.Text.of(value)),
        last);
    return value;
  }

  /** {@code againstCursor} compares a row with the cursor's place, in the whole order. */
  void checkNeighbours(@Nullable Object written, RefRecord last, IntUnaryOperator againstCursor) {
    if (written instanceof UnstoredValue.Neighbours neighbours) {
      for (int row = 0; row < refs.size(); row++) {
        long hash = UnstoredValue.Neighbours.hashOf(refs.get(row));
        requireUnchanged(hash != neighbours.before() || againstCursor.applyAsInt(row) < 0, last);
        requireUnchanged(hash != neighbours.after() || againstCursor.applyAsInt(row) > 0, last);
      }
    }
  }

  private void requireUnchanged(boolean unchanged, RefRecord last) {
    checkArgument(
        unchanged,
        "cannot go on after %s: the value of %s has changed there, and a cursor cannot hold it; start again at the first page, or map it to a number, a date or text",
        last.displayName(),
        key.name());
  }
}
