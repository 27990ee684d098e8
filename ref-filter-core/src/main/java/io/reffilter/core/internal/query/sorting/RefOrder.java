package io.reffilter.core.internal.query.sorting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.collect.Comparators;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.text.SemanticVersion;
import io.reffilter.core.internal.base.text.VersionOrder;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.values.ReleaseVersion;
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
import org.jspecify.annotations.Nullable;

/**
 * Sorts refs by a query's keys. Each key is computed once per ref; with a limit only the best are
 * kept.
 */
public final class RefOrder {
  /** Gives the values of the sort key with this number, by the index of a ref in the list. */
  public interface Values {
    IntFunction<@Nullable Object> of(int key, RefList refs);
  }

  private final List<OrderKey> keys;
  private final Values values;
  private final boolean ignoreCase;
  private final BiPredicate<RefList, Integer> isDetachedHead;
  private final Supplier<List<@Raw String>> versionSuffixes;
  private final Progress progress;
  private final Warnings warnings;

  // What the last call of first() has found.
  private List<CursorValues> cursorValues = List.of();
  private int[] chosenRows = new int[0];
  private @Nullable PageCursor start;

  public RefOrder(
      List<OrderKey> keys,
      Values values,
      boolean ignoreCase,
      BiPredicate<RefList, Integer> isDetachedHead,
      Supplier<List<@Raw String>> versionSuffixes,
      Progress progress,
      Warnings warnings) {
    this.warnings = warnings;
    this.keys = keys;
    this.values = values;
    this.ignoreCase = ignoreCase;
    this.isDetachedHead = isDetachedHead;
    this.versionSuffixes = versionSuffixes;
    this.progress = progress;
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
    cursorValues = rows.carriers;
    start = after;
    chosenRows = limit < chosen.length ? Arrays.copyOf(chosen, limit) : chosen;
    return refs.select(chosenRows);
  }

  /**
   * The cursor after the ref at {@code index}, which must not be the last of {@code found}. That
   * list is the result of {@link #first}, or is in name order. The cursor reuses the values from
   * the sort, because a batch field may give other values in another array.
   */
  public PageCursor cursorAt(RefList found, int index) {
    RefRecord before = index > 0 ? found.get(index - 1) : start == null ? null : start.ref();
    List<@Nullable Object> written = new ArrayList<>();
    for (CursorValues key : cursorValues) {
      written.add(key.write(chosenRows[index], before, found.get(index + 1)));
      if (start == null) {
        key.tryExtremes();
      }
    }
    return new PageCursor(found.get(index), written);
  }

  /** The refs are in name order, in which the root refs come first. */
  private boolean hasDetachedHead(RefList refs) {
    return IntStream.range(0, refs.size())
        .takeWhile(row -> !refs.name(row).startsWith(RefNames.REFS))
        .anyMatch(row -> isDetachedHead.test(refs, row));
  }

  /** The refs and their values. The cursor, if there is one, is an extra last row. */
  private final class Rows {
    final List<CursorValues> carriers = new ArrayList<>();

    /** A number by which the rows are ordered first, if there is one. */
    @Nullable IntToLongFunction leadingKey;

    private final List<IntBinaryOperator> comparisons = new ArrayList<>();

    Rows(RefList refs, @Nullable PageCursor after) {
      IntFunction<@Raw String> nameOf =
          row -> after != null && row == refs.size() ? after.ref().name() : refs.name(row);
      if (hasDetachedHead(refs) || (after != null && hasDetachedHead(RefList.of(after.ref())))) {
        comparisons.add(
            (a, b) ->
                Boolean.compare(
                    nameOf.apply(b).equals(RefNames.HEAD), nameOf.apply(a).equals(RefNames.HEAD)));
      }
      checkArgument(after == null || after.values().size() == keys.size(), PageCursor.DAMAGED);
      for (int number = 0; number < keys.size(); number++) {
        OrderKey key = keys.get(number);
        SortColumn column = read(refs, number, after);
        if (comparisons.isEmpty() && column.isNumeric() && key.order() == OrderKey.Order.NATURAL) {
          leadingKey = key.descending() ? row -> ~column.number(row) : column::number;
        }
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
      for (int number = 0; after != null && number < keys.size(); number++) {
        carriers
            .get(number)
            .checkNeighbours(
                after.values().get(number), after.ref(), row -> compare(row, refs.size()));
      }
    }

    private SortColumn read(RefList refs, int number, @Nullable PageCursor after) {
      OrderKey key = keys.get(number);
      SortColumn column = new SortColumn(refs.size() + (after == null ? 0 : 1));
      IntFunction<@Nullable Object> ofRow = values.of(number, refs);
      try (Progress.Task task = progress.begin("Sorting refs")) {
        for (int row = 0; row < refs.size(); row++) {
          column.set(row, SortValues.plain(ofRow.apply(row), key));
          task.step();
        }
      }
      CursorValues carrier =
          new CursorValues(
              key,
              refs,
              column,
              ref -> SortValues.plain(values.of(number, RefList.of(ref)).apply(0), key));
      carriers.add(carrier);
      if (after != null) {
        column.set(refs.size(), carrier.read(after.values().get(number), after.ref()));
      }
      return column;
    }

    private IntBinaryOperator comparison(OrderKey key, SortColumn plain) {
      if (plain.isNumeric() && key.order() == OrderKey.Order.NATURAL) {
        return (a, b) -> Long.compare(plain.number(a), plain.number(b));
      }
      @Nullable Object[] column = plain.toArray();
      return switch (key.order()) {
        case NATURAL -> {
          @Nullable Object[] compared =
              ignoreCase
                  ? Arrays.stream(column)
                      .map(value -> value instanceof String text ? Ascii.toLowerCase(text) : value)
                      .toArray()
                  : column;
          boolean callsHost = !Arrays.stream(column).allMatch(SortValues::isStorable);
          yield (a, b) -> {
            if (callsHost) {
              progress.checkCancelled();
            }
            return SortValues.compare(compared[a], compared[b]);
          };
        }
        case VERSION -> {
          List<@Raw String> suffixes = versionSuffixes.get();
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

    /** Warns of the first version that is not SemVer. A name like {@code fix-123} is ignored. */
    private void warnOfUnreadVersions(@Nullable Object[] column, List<SemanticVersion> read) {
      for (int row = 0; row < column.length; row++) {
        ReleaseVersion version =
            read.get(row).isValid() ? null : releaseIn(column[row]).orElse(null);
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
