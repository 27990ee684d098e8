package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.text.SemanticVersion;
import io.reffilter.core.text.VersionOrder;
import io.reffilter.core.work.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntBinaryOperator;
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
  private @Nullable Rows sorted;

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
  List<RefRecord> first(int limit, List<RefRecord> refs, @Nullable PageCursor after) {
    Rows rows = new Rows(refs, after);
    sorted = rows;
    IntStream eligible =
        IntStream.range(0, refs.size())
            .filter(row -> after == null || rows.compare(row, refs.size()) > 0);
    int[] chosen = limit < refs.size() / 4 ? best(limit, eligible, rows) : eligible.toArray();
    mergeSort(chosen.clone(), chosen, 0, chosen.length, rows);
    return Arrays.stream(chosen).limit(limit).mapToObj(refs::get).toList();
  }

  /**
   * A batch field's value may depend on its array, so a cursor takes the values that were sorted
   * by.
   */
  PageCursor cursorAt(RefRecord ref) {
    List<@Nullable Object> values = new ArrayList<>();
    if (sorted != null) {
      int row = sorted.refs.indexOf(ref);
      sorted.plain.forEach(column -> values.add(column[row]));
    }
    return new PageCursor(ref, values);
  }

  private static int[] best(int limit, IntStream eligible, Rows rows) {
    PriorityQueue<Integer> worstFirst = new PriorityQueue<>((a, b) -> rows.compare(b, a));
    eligible.forEach(
        row -> {
          if (worstFirst.size() < limit
              || (limit > 0 && rows.compare(row, worstFirst.element()) < 0)) {
            worstFirst.add(row);
          }
          if (worstFirst.size() > limit) {
            worstFirst.remove();
          }
        });
    return Ints.toArray(worstFirst);
  }

  /**
   * The JDK's sort would box every row, and may throw: git's order with version suffixes is not
   * transitive.
   */
  private static void mergeSort(int[] scratch, int[] target, int from, int to, Rows rows) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(target, scratch, from, middle, rows);
    mergeSort(target, scratch, middle, to, rows);
    for (int at = from, left = from, right = middle; at < to; at++) {
      boolean takeLeft =
          right == to || (left < middle && rows.compare(scratch[left], scratch[right]) <= 0);
      target[at] = scratch[takeLeft ? left++ : right++];
    }
    if (to - from > 4096) {
      rows.checkCancelled();
    }
  }

  /** The refs and their values. A cursor's place is one more row, after theirs. */
  private final class Rows {
    final List<RefRecord> refs;
    final List<@Nullable Object[]> plain = new ArrayList<>();
    private final List<IntBinaryOperator> comparisons = new ArrayList<>();

    Rows(List<RefRecord> listed, @Nullable PageCursor after) {
      refs =
          after == null
              ? listed
              : ImmutableList.<RefRecord>builder().addAll(listed).add(after.ref()).build();
      if (refs.stream().anyMatch(run::isDetachedHead)) {
        comparisons.add(
            (a, b) ->
                Boolean.compare(run.isDetachedHead(refs.get(b)), run.isDetachedHead(refs.get(a))));
      }
      RefArray array = new RefArray(run, listed);
      for (SortKey key : keys) {
        @Nullable Object[] column = new Object[refs.size()];
        FieldReader<?> reader = array.reader(key.field.sortField());
        try (Progress.Task task = run.snapshot.progress().begin("Sorting refs")) {
          for (RefItem ref : array) {
            column[ref.index] = SortValues.plain(reader.read(ref), key);
            task.step();
          }
        }
        if (after != null) {
          column[listed.size()] = cursorValue(after, key, column);
        }
        plain.add(column);
        IntBinaryOperator ascending = comparison(key, column);
        comparisons.add(key.descending ? (a, b) -> ascending.applyAsInt(b, a) : ascending);
      }
      if (ignoreCase) {
        comparisons.add(
            (a, b) ->
                Ascii.toLowerCase(refs.get(a).name())
                    .compareTo(Ascii.toLowerCase(refs.get(b).name())));
      }
      // The listed refs are in name order already.
      comparisons.add(
          after == null
              ? Integer::compare
              : (a, b) -> refs.get(a).name().compareTo(refs.get(b).name()));
    }

    private @Nullable Object cursorValue(
        PageCursor cursor, SortKey key, @Nullable Object[] column) {
      checkArgument(cursor.values().size() == keys.size(), PageCursor.DAMAGED);
      Object value = cursor.values().get(plain.size());
      if (value == PageCursor.NOT_WRITTEN) {
        return SortValues.plain(
            new RefArray(run, List.of(cursor.ref())).get(0).get(key.field.sortField()), key);
      }
      checkArgument(
          value == null
              || Arrays.stream(column)
                  .allMatch(other -> other == null || value.getClass().isInstance(other)),
          PageCursor.DAMAGED);
      return value;
    }

    private IntBinaryOperator comparison(SortKey key, @Nullable Object[] column) {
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
          VersionOrder versions = new VersionOrder(run.snapshot.call(this::versionSuffixes));
          yield (a, b) ->
              versions.compare(Objects.toString(column[a], ""), Objects.toString(column[b], ""));
        }
        case SEMVER -> {
          List<SemanticVersion> versions =
              Arrays.stream(column)
                  .map(value -> new SemanticVersion(Objects.toString(value, "")))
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

    void checkCancelled() {
      run.snapshot.progress().checkCancelled();
    }
  }
}
