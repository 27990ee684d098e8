package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.sorting.RowSort;
import io.reffilter.core.text.SemanticVersion;
import io.reffilter.core.text.VersionOrder;
import io.reffilter.core.work.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts refs by a query's keys. Each key is computed once per ref; with a limit only the best are
 * kept.
 */
final class RefOrder {
  private final QueryRun run;
  private final List<SortKey> keys;
  private final boolean ignoreCase;
  private List<SortColumn> columns = List.of();
  private int[] chosenRows = new int[0];

  RefOrder(QueryRun run, List<SortKey> keys, boolean ignoreCase) {
    this.run = run;
    this.keys = keys;
    this.ignoreCase = ignoreCase;
  }

  /** The same for the same order in any process. */
  int signature() {
    return (keys + " " + ignoreCase).hashCode();
  }

  /** The first {@code limit} of {@code refs} in this order, of those that come after the cursor. */
  RefList first(int limit, RefList refs, @Nullable PageCursor after) {
    Rows rows = new Rows(refs, after);
    RowSort sort = new RowSort(rows::compare, run.snapshot.progress()::checkCancelled);
    IntStream all = IntStream.range(0, refs.size());
    IntStream eligible =
        after == null
            ? all
            : all.filter(
                row -> {
                  run.snapshot.progress().step();
                  return rows.compare(row, refs.size()) > 0;
                });
    int[] chosen = limit < refs.size() / 4 ? sort.best(limit, eligible) : eligible.toArray();
    IntToLongFunction leadingKey = rows.leadingKey;
    chosen = leadingKey == null ? sort.sorted(chosen) : sort.sorted(chosen, leadingKey);
    columns = rows.columns;
    chosenRows = limit < chosen.length ? Arrays.copyOf(chosen, limit) : chosen;
    return refs.select(chosenRows);
  }

  /**
   * The place of a ref that {@link #first} returned, or of any in name order. A batch field's value
   * may depend on its array, so a cursor takes the values that were sorted by.
   */
  PageCursor cursorAt(RefList refs, int index) {
    List<@Nullable Object> values = new ArrayList<>();
    columns.forEach(column -> values.add(column.get(chosenRows[index])));
    return new PageCursor(refs.get(index), values);
  }

  /** The refs and their values. A cursor's place is one more row, after theirs. */
  private final class Rows {
    final List<SortColumn> columns = new ArrayList<>();

    /** A number by which the rows are ordered first, if there is one. */
    @Nullable IntToLongFunction leadingKey;

    private final List<IntBinaryOperator> comparisons = new ArrayList<>();

    Rows(RefList refs, @Nullable PageCursor after) {
      IntFunction<String> nameOf =
          row -> after != null && row == refs.size() ? after.ref().name() : refs.name(row);
      if (IntStream.range(0, refs.size()).anyMatch(row -> run.isDetachedHead(refs, row))
          || (after != null && run.isDetachedHead(RefList.of(after.ref()), 0))) {
        comparisons.add(
            (a, b) ->
                Boolean.compare(
                    nameOf.apply(b).equals(RefNames.HEAD), nameOf.apply(a).equals(RefNames.HEAD)));
      }
      RefArray array = new RefArray(run, refs);
      for (SortKey key : keys) {
        SortColumn column = read(array, key, after);
        if (comparisons.isEmpty() && column.isNumeric() && key.order == SortKey.Order.NATURAL) {
          leadingKey = key.descending ? row -> ~column.number(row) : column::number;
        }
        columns.add(column);
        IntBinaryOperator ascending = comparison(key, column);
        comparisons.add(key.descending ? (a, b) -> ascending.applyAsInt(b, a) : ascending);
      }
      if (ignoreCase) {
        comparisons.add(
            (a, b) ->
                Ascii.toLowerCase(nameOf.apply(a)).compareTo(Ascii.toLowerCase(nameOf.apply(b))));
      }
      // The listed refs are in name order already.
      comparisons.add(
          (a, b) ->
              Math.max(a, b) < refs.size()
                  ? Integer.compare(a, b)
                  : nameOf.apply(a).compareTo(nameOf.apply(b)));
    }

    private SortColumn read(RefArray array, SortKey key, @Nullable PageCursor after) {
      SortColumn column = new SortColumn(array.size() + (after == null ? 0 : 1));
      FieldReader<?> reader = array.reader(key.field.sortField());
      try (Progress.Task task = run.snapshot.progress().begin("Sorting refs")) {
        for (RefItem ref : array) {
          column.set(ref.index, SortValues.plain(reader.read(ref), key));
          task.step();
        }
      }
      if (after != null) {
        column.set(array.size(), cursorValue(after, key, column));
      }
      return column;
    }

    private @Nullable Object cursorValue(PageCursor cursor, SortKey key, SortColumn column) {
      checkArgument(cursor.values().size() == keys.size(), PageCursor.DAMAGED);
      Object value = cursor.values().get(columns.size());
      if (value == PageCursor.NOT_WRITTEN) {
        return SortValues.plain(
            new RefArray(run, RefList.of(cursor.ref())).get(0).get(key.field.sortField()), key);
      }
      checkArgument(value == null || column.holdsOnly(value.getClass()), PageCursor.DAMAGED);
      return value;
    }

    private IntBinaryOperator comparison(SortKey key, SortColumn plain) {
      if (plain.isNumeric() && key.order == SortKey.Order.NATURAL) {
        return (a, b) -> Long.compare(plain.number(a), plain.number(b));
      }
      @Nullable Object[] column = plain.toArray();
      return switch (key.order) {
        case NATURAL -> {
          @Nullable Object[] values =
              ignoreCase
                  ? Arrays.stream(column)
                      .map(value -> value instanceof String text ? Ascii.toLowerCase(text) : value)
                      .toArray()
                  : column;
          yield (a, b) -> SortValues.compare(values[a], values[b]);
        }
        case VERSION -> {
          List<String> suffixes = run.snapshot.call(this::versionSuffixes);
          VersionOrder versions = new VersionOrder(suffixes);
          yield (a, b) -> {
            run.snapshot.progress().steps(suffixes.size());
            return versions.compare(
                Objects.toString(column[a], ""), Objects.toString(column[b], ""));
          };
        }
        case SEMVER -> {
          List<SemanticVersion> versions =
              Arrays.stream(column)
                  .map(
                      value -> {
                        run.snapshot.progress().step();
                        return new SemanticVersion(Objects.toString(value, ""));
                      })
                  .toList();
          yield (a, b) -> versions.get(a).compareTo(versions.get(b));
        }
      };
    }

    private List<String> versionSuffixes() {
      List<String> suffixes = run.snapshot.config().getAll("versionsort.suffix");
      return suffixes.isEmpty()
          ? run.snapshot.config().getAll("versionsort.prereleasesuffix")
          : suffixes;
    }

    int compare(int a, int b) {
      int order = 0;
      for (int i = 0; order == 0 && i < comparisons.size(); i++) {
        order = comparisons.get(i).applyAsInt(a, b);
      }
      return order;
    }
  }
}
