package io.reffilter.core.internal.query.sorting;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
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

  /** The cursor's value for {@code row}, which sorts between {@code before} and {@code after}. */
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
   * Rejects on the first page a key that cannot be used for paging. Otherwise the error would come
   * only when a page ends on an affected ref. Only the lowest and the highest value are checked,
   * since those usually reveal the problem.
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

  /** Recomputes a value from the ref's name and id, as the next page may, and requires a match. */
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

  /** The sort value of {@code last}: taken from the cursor, or recomputed if it was not stored. */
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

  /**
   * Fails if a recorded neighbour has moved to the other side of the cursor. {@code againstCursor}
   * compares a row with the cursor's place by all keys.
   */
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
