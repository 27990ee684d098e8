package io.reffilter.core.internal.query.sorting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.text.SemanticVersion;
import io.reffilter.core.internal.base.text.VersionOrder;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.ReleaseVersion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts refs by a query's keys. Each key is computed once per ref; with a limit only the best are
 * kept.
 */
public final class RefOrder {
  private final List<OrderKey> keys;
  private final boolean ignoreCase;
  private final Rows all;
  private final Progress progress;

  // What the last call of first() has found.
  private List<KeyValues> cursorValues = List.of();
  private int[] chosenRows = new int[0];
  private @Nullable PageCursor start;

  /** All keys read the same rows, and so share their passes over history. */
  public RefOrder(List<OrderKey> keys, boolean ignoreCase, Rows all) {
    this.keys = keys;
    this.ignoreCase = ignoreCase;
    this.all = all;
    progress = all.run.progress();
  }

  /** The first {@code limit} refs in this order, of those that come after the cursor. */
  public RefList first(int limit, @Nullable PageCursor after) {
    RefList refs = all.refs;
    Table rows = new Table(refs, after);
    RowSort sort = new RowSort(rows::compare, progress::checkCancelled);
    IntStream everyRow = IntStream.range(0, refs.size());
    IntStream eligible =
        after == null
            ? everyRow
            : everyRow.filter(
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
   * list is the result of {@link #first}. The cursor reuses the values from the sort, because a
   * batch field may give other values in another array.
   */
  public PageCursor cursorAt(RefList found, int index) {
    RefRecord before = index > 0 ? found.get(index - 1) : start == null ? null : start.ref();
    List<@Nullable Object> written = new ArrayList<>();
    for (KeyValues key : cursorValues) {
      written.add(key.write(chosenRows[index], before, found.get(index + 1)));
      if (start == null) {
        key.tryExtremes();
      }
    }
    return new PageCursor(
        found.get(index), written, cursorValues.stream().anyMatch(KeyValues::needsRevisedCursor));
  }

  /** The refs are in name order, in which the root refs come first. */
  private static boolean hasDetachedHead(Rows rows) {
    return IntStream.range(0, rows.refs.size())
        .takeWhile(row -> !rows.refs.name(row).startsWith(RefNames.REFS))
        .anyMatch(rows::isDetachedHead);
  }

  private static List<@Raw String> versionSuffixes(LockedRepository repo) {
    List<@Raw String> suffixes = repo.config().getAll("versionsort.suffix");
    return suffixes.isEmpty() ? repo.config().getAll("versionsort.prereleasesuffix") : suffixes;
  }

  /** The refs and their values. The cursor, if there is one, is an extra last row. */
  private final class Table {
    final List<KeyValues> carriers = new ArrayList<>();

    /** A number by which the rows are ordered first, if there is one. */
    @Nullable IntToLongFunction leadingKey;

    private final List<IntBinaryOperator> comparisons = new ArrayList<>();

    Table(RefList refs, @Nullable PageCursor after) {
      IntFunction<@Raw String> nameOf =
          row -> after != null && row == refs.size() ? after.ref().name() : refs.name(row);
      if (hasDetachedHead(all)
          || (after != null && hasDetachedHead(new Rows(all.source, RefList.of(after.ref()))))) {
        comparisons.add(
            (a, b) ->
                Boolean.compare(
                    nameOf.apply(b).equals(RefNames.HEAD), nameOf.apply(a).equals(RefNames.HEAD)));
      }
      checkArgument(after == null || after.values().size() == keys.size(), PageCursor.DAMAGED);
      for (int number = 0; number < keys.size(); number++) {
        OrderKey key = keys.get(number);
        SortColumn column = read(number, after);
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

    private SortColumn read(int number, @Nullable PageCursor after) {
      KeyValues carrier = new KeyValues(keys.get(number), all, after == null ? 0 : 1);
      carriers.add(carrier);
      if (after != null) {
        carrier.column.set(all.refs.size(), carrier.read(after.values().get(number), after));
      }
      return carrier.column;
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
            return key.compare(compared[a], compared[b], all.run);
          };
        }
        case VERSION -> {
          List<@Raw String> suffixes = all.run.call(RefOrder::versionSuffixes);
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
              Comparator.comparing(
                  version -> version.orElse(null),
                  Comparator.nullsFirst(Comparator.<ReleaseVersion>naturalOrder()));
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
          all.run
              .warnings()
              .add(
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
