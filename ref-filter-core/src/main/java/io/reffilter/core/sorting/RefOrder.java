package io.reffilter.core.sorting;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.text.RawText;
import io.reffilter.core.text.SemanticVersion;
import io.reffilter.core.text.VersionOrder;
import io.reffilter.core.values.ReleaseVersion;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts refs by a query's keys. Each key is computed once per ref; with a limit only the best are
 * kept.
 */
public final class RefOrder {
  private final List<OrderKey> keys;
  private final boolean ignoreCase;
  private final BiPredicate<RefList, Integer> isDetachedHead;
  private final Supplier<List<String>> versionSuffixes;
  private final Progress progress;
  private final Warnings warnings;
  private List<SortColumn> columns = List.of();
  private int[] chosenRows = new int[0];
  private @Nullable RefList sortedRefs;

  public RefOrder(
      List<OrderKey> keys,
      boolean ignoreCase,
      BiPredicate<RefList, Integer> isDetachedHead,
      Supplier<List<String>> versionSuffixes,
      Progress progress,
      Warnings warnings) {
    this.warnings = warnings;
    this.keys = keys;
    this.ignoreCase = ignoreCase;
    this.isDetachedHead = isDetachedHead;
    this.versionSuffixes = versionSuffixes;
    this.progress = progress;
  }

  /** The same for the same order in any process. */
  public int signature() {
    return (keys + " " + ignoreCase).hashCode();
  }

  /** The first {@code limit} of {@code refs} in this order, of those that come after the cursor. */
  public RefList first(int limit, RefList refs, @Nullable PageCursor after) {
    Rows rows = new Rows(refs, after);
    RowSort sort = new RowSort(rows::compare, progress::checkCancelled);
    IntStream all = IntStream.range(0, refs.size());
    IntStream eligible =
        after == null
            ? all
            : all.filter(
                row -> {
                  progress.step();
                  return rows.compare(row, refs.size()) > 0;
                });
    int[] chosen = limit < refs.size() / 4 ? sort.best(limit, eligible) : eligible.toArray();
    IntToLongFunction leadingKey = rows.leadingKey;
    chosen = leadingKey == null ? sort.sorted(chosen) : sort.sorted(chosen, leadingKey);
    columns = rows.columns;
    sortedRefs = refs;
    chosenRows = limit < chosen.length ? Arrays.copyOf(chosen, limit) : chosen;
    return refs.select(chosenRows);
  }

  /**
   * The place of a ref that {@link #first} returned, or of any in name order. A batch field's value
   * may depend on its array, so a cursor takes the values that were sorted by.
   */
  public PageCursor cursorAt(RefList refs, int index, boolean isFirstPage) {
    List<@Nullable Object> values = new ArrayList<>();
    for (SortColumn column : columns) {
      OrderKey key = keys.get(values.size());
      requireRecomputable(key, column, chosenRows[index]);
      if (isFirstPage && !column.isNumeric()) {
        // A later page would fail only once it ends on a ref that shows the fault. The extremes
        // mostly do.
        Comparator<Integer> byValue = (a, b) -> SortValues.compare(column.get(a), column.get(b));
        List<Integer> rows =
            IntStream.range(0, requireNonNull(sortedRefs).size())
                .filter(row -> !SortValues.isStorable(column.get(row)))
                .boxed()
                .toList();
        Stream.of(byValue, byValue.reversed())
            .flatMap(order -> rows.stream().max(order).stream())
            .forEach(row -> requireRecomputable(key, column, row));
      }
      values.add(column.get(chosenRows[index]));
    }
    return new PageCursor(refs.get(index), values);
  }

  /** A value that a cursor cannot hold must come out the same from the ref's name and id alone. */
  private void requireRecomputable(OrderKey key, SortColumn column, int row) {
    Object value = column.get(row);
    if (value == null || SortValues.isStorable(value)) {
      return;
    }
    RefRecord ref = requireNonNull(sortedRefs).get(row);
    checkArgument(
        SortValues.compare(value, valueAlone(key, RefRecord.direct(ref.name(), ref.id()))) == 0,
        "cannot page by %s: a cursor cannot hold a %s, and the value of %s depends on more than its name and id; map it to a number, a date or text",
        key.name(),
        value.getClass().getName(),
        ref.displayName());
  }

  private static @Nullable Object valueAlone(OrderKey key, RefRecord ref) {
    return SortValues.plain(key.values().apply(RefList.of(ref)).apply(0), key);
  }

  /** The refs are in name order, in which the root refs come first. */
  private boolean hasDetachedHead(RefList refs) {
    return IntStream.range(0, refs.size())
        .takeWhile(row -> !refs.name(row).startsWith(RefNames.REFS))
        .anyMatch(row -> isDetachedHead.test(refs, row));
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
      if (hasDetachedHead(refs) || (after != null && hasDetachedHead(RefList.of(after.ref())))) {
        comparisons.add(
            (a, b) ->
                Boolean.compare(
                    nameOf.apply(b).equals(RefNames.HEAD), nameOf.apply(a).equals(RefNames.HEAD)));
      }
      for (OrderKey key : keys) {
        SortColumn column = read(refs, key, after);
        if (comparisons.isEmpty() && column.isNumeric() && key.order() == OrderKey.Order.NATURAL) {
          leadingKey = key.descending() ? row -> ~column.number(row) : column::number;
        }
        columns.add(column);
        IntBinaryOperator ascending = comparison(key, column);
        comparisons.add(key.descending() ? (a, b) -> ascending.applyAsInt(b, a) : ascending);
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

    private SortColumn read(RefList refs, OrderKey key, @Nullable PageCursor after) {
      SortColumn column = new SortColumn(refs.size() + (after == null ? 0 : 1));
      IntFunction<@Nullable Object> values = key.values().apply(refs);
      try (Progress.Task task = progress.begin("Sorting refs")) {
        for (int row = 0; row < refs.size(); row++) {
          column.set(row, SortValues.plain(values.apply(row), key));
          task.step();
        }
      }
      if (after != null) {
        column.set(refs.size(), cursorValue(after, key, refs, column));
      }
      return column;
    }

    private @Nullable Object cursorValue(
        PageCursor cursor, OrderKey key, RefList refs, SortColumn column) {
      checkArgument(cursor.values().size() == keys.size(), PageCursor.DAMAGED);
      Object value = cursor.values().get(columns.size());
      if (value == PageCursor.NOT_WRITTEN) {
        RefRecord last = cursor.ref();
        int row =
            Iterables.indexOf(
                refs, ref -> ref.name().equals(last.name()) && ref.id().equals(last.id()));
        return row >= 0 ? column.get(row) : valueAlone(key, last);
      }
      checkArgument(value == null || column.fits(value), PageCursor.DAMAGED);
      return value;
    }

    private IntBinaryOperator comparison(OrderKey key, SortColumn plain) {
      if (plain.isNumeric() && key.order() == OrderKey.Order.NATURAL) {
        return (a, b) -> Long.compare(plain.number(a), plain.number(b));
      }
      @Nullable Object[] column = plain.toArray();
      return switch (key.order()) {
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
          List<String> suffixes = versionSuffixes.get();
          VersionOrder versions = new VersionOrder(suffixes);
          yield (a, b) -> {
            progress.steps(suffixes.size());
            return versions.compare(
                Objects.toString(column[a], ""), Objects.toString(column[b], ""));
          };
        }
        case SEMVER -> {
          List<SemanticVersion> versions =
              Arrays.stream(column)
                  .map(
                      value -> {
                        progress.step();
                        return new SemanticVersion(Objects.toString(value, ""));
                      })
                  .toList();
          warnOfUnreadVersions(column, versions);
          yield (a, b) -> versions.get(a).compareTo(versions.get(b));
        }
        case RELEASE -> {
          List<Optional<ReleaseVersion>> versions =
              Arrays.stream(column).map(this::releaseIn).toList();
          Comparator<Optional<ReleaseVersion>> order =
              Comparators.emptiesFirst(Comparator.naturalOrder());
          yield (a, b) ->
              versions.get(a).isEmpty() && versions.get(b).isEmpty()
                  ? SortValues.compare(column[a], column[b])
                  : order.compare(versions.get(a), versions.get(b));
        }
      };
    }

    private Optional<ReleaseVersion> releaseIn(@Nullable Object value) {
      progress.step();
      return ReleaseVersion.parse(Objects.toString(value, ""));
    }

    /** A name such as {@code fix-123} is taken for no version at all. */
    private void warnOfUnreadVersions(@Nullable Object[] values, List<SemanticVersion> read) {
      for (int row = 0; row < values.length; row++) {
        ReleaseVersion version =
            read.get(row).isValid() ? null : releaseIn(values[row]).orElse(null);
        if (version != null
            && (version.withoutPrefix().matches("(?s)\\d++\\.\\d.*")
                || version.prefix().matches("(?s)(.*/)?[vV]"))) {
          String shown = RawText.decode(version.toString());
          warnings.add(
              shown,
              "semver: cannot read "
                  + shown
                  + ", and sorts it and its like before all versions; release: reads it");
          return;
        }
      }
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
