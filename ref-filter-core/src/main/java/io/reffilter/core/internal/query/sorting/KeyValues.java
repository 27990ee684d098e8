package io.reffilter.core.internal.query.sorting;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.query.values.ValueKind;
import io.reffilter.core.values.GitText;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one sort key's values, and carries the one at the end of a page through a cursor to the
 * next page.
 */
final class KeyValues {
  private final OrderKey key;
  private final Rows rows;
  private final RefList refs;
  final SortColumn column;

  /** Whether a value is a boolean, or all are absent. The key may then be a condition. */
  private boolean mayBeCondition;

  /** Whether a value's text is not the one that cursors hold unless they are revised. */
  private boolean hasRevisedText;

  /** The column has room for {@code extraRows} after those of the refs. */
  KeyValues(OrderKey key, Rows rows, int extraRows) {
    this.key = key;
    this.rows = rows;
    refs = rows.refs;
    column = new SortColumn(refs.size() + extraRows);
    IntFunction<?> values = rows.values(key.columnToRead());
    boolean allAbsent = true;
    try (Progress.Task task = rows.run.progress().begin("Sorting refs")) {
      for (int row = 0; row < refs.size(); row++) {
        Object value = values.apply(row);
        Object plain = key.plain(value, rows.run);
        column.set(row, plain);
        allAbsent &= value == null;
        mayBeCondition |= value instanceof Boolean;
        hasRevisedText = hasRevisedText || (plain instanceof String && printsOtherText(value));
        task.step();
      }
    }
    mayBeCondition |= allAbsent;
  }

  /** Cursors before version 4 hold the {@code toString} of these values, or of their elements. */
  private boolean printsOtherText(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return printsOtherText(optional.orElse(null));
    }
    if (key.order() == OrderKey.Order.NATURAL) {
      return value instanceof Collection<?> elements
          && elements.stream().anyMatch(KeyValues::differsFromToString);
    }
    return value != null && ValueKind.of(value) != ValueKind.JGIT_ID && differsFromToString(value);
  }

  private static boolean differsFromToString(@Nullable Object value) {
    return !(value instanceof GitText)
        && !ValueKind.print(value).equals(GitText.of(String.valueOf(value)));
  }

  boolean needsRevisedCursor() {
    return mayBeCondition || hasRevisedText;
  }

  /** Computes a ref's value in a list of its own. */
  private @Nullable Object valueAlone(RefRecord ref) {
    Rows alone = new Rows(rows.source, RefList.of(ref));
    return key.plain(alone.values(key.columnToRead()).apply(0), rows.run);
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
    Comparator<Integer> byValue = (a, b) -> key.compare(column.get(a), column.get(b), rows.run);
    List<Integer> unstorable =
        IntStream.range(0, refs.size())
            .filter(row -> !SortValues.isStorable(column.get(row)))
            .boxed()
            .toList();
    Stream.of(byValue, byValue.reversed())
        .flatMap(order -> unstorable.stream().max(order).stream())
        .forEach(row -> computedAgain(row, requireNonNull(column.get(row))));
  }

  /** Recomputes a value from the ref's name and id, as the next page may, and requires a match. */
  private @Nullable Object computedAgain(int row, Object value) {
    RefRecord ref = refs.get(row);
    Object again = valueAlone(RefRecord.direct(ref.name(), ref.id()));
    checkArgument(
        key.compare(value, again, rows.run) == 0,
        "cannot page by %s: a cursor cannot hold a %s, and the value of %s depends on more than its name and id; map it to a number, a date or text",
        key.column().name(),
        value.getClass().getName(),
        ref.displayName());
    return again;
  }

  /** The sort value of {@code last}: taken from the cursor, or recomputed if it was not stored. */
  @Nullable Object read(@Nullable Object written, PageCursor cursor) {
    RefRecord last = cursor.ref();
    boolean isOutdated = hasRevisedText && !cursor.isRevised() && written instanceof String;
    if (!(written instanceof UnstoredValue) && !isOutdated) {
      checkArgument(written == null || column.fits(written), PageCursor.DAMAGED);
      return written;
    }
    int row =
        Iterables.indexOf(
            refs, ref -> ref.name().equals(last.name()) && ref.id().equals(last.id()));
    Object value = row >= 0 ? column.get(row) : valueAlone(last);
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
        key.column().name());
  }
}
