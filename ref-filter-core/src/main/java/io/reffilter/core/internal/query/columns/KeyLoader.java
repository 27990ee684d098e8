package io.reffilter.core.internal.query.columns;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import io.reffilter.core.internal.base.work.HostCode;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Memo;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.ColumnValues;
import io.reffilter.core.internal.query.rows.Rows;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The column of {@code Field.loading}. It loads the keys of all rows together, and each key at most
 * once per run of a query.
 */
public final class KeyLoader<K, V> implements Column.Binder<V> {
  private final String name;
  private final Column<K> key;
  private final Function<? super Set<K>, ? extends Map<K, ? extends V>> load;
  private final int maxBatchSize;
  private final Key<Optional<V>> answers = new Key<>();
  private final Key<ArrayLoad> loadOfArray = new Key<>();

  public KeyLoader(
      String name,
      Column<K> key,
      Function<? super Set<K>, ? extends Map<K, ? extends V>> load,
      int maxBatchSize) {
    this.name = name;
    this.key = key;
    this.load = load;
    this.maxBatchSize = maxBatchSize;
  }

  @Override
  public IntFunction<@Nullable V> bind(Rows rows) {
    IntFunction<@Nullable K> keys = rows.values(key);
    return row -> rows.memo.once(loadOfArray, () -> new ArrayLoad(rows, keys)).valueOf(row);
  }

  /** The keys of one array, and the calls that are still to be made for them. */
  private final class ArrayLoad {
    private final Progress progress;
    private final Memo runMemo;
    private final ColumnValues<K> keys;
    private final List<List<K>> calls;

    /** The index of the next call to make. The keys of all earlier calls have an outcome. */
    private volatile int nextCall;

    ArrayLoad(Rows rows, IntFunction<@Nullable K> reader) {
      progress = rows.run.progress();
      runMemo = rows.run.memo();
      keys = new ColumnValues<>(rows, reader);
      calls =
          Lists.partition(
              keys.values.stream()
                  .filter(Objects::nonNull)
                  .filter(wanted -> !runMemo.hasOutcome(answers.with(wanted)))
                  .distinct()
                  .toList(),
              maxBatchSize);
    }

    /** After a failed call, stops as soon as this ref has an outcome: the service may be down. */
    @Nullable V valueOf(int index) {
      keys.throwIfFailed(index);
      K own = keys.values.get(index);
      if (own == null) {
        return null;
      }
      Key<Optional<V>> answer = answers.with(own);
      if (!runMemo.hasOutcome(answer)) {
        for (int call = nextCall; call < calls.size(); call++) {
          boolean succeeded = runMemo.computeTogether(calls.get(call), answers::with, this::ask);
          nextCall = call + 1;
          if (!succeeded && runMemo.hasOutcome(answer)) {
            break;
          }
        }
      }
      return runMemo.get(answer).orElse(null);
    }

    private List<Optional<V>> ask(List<K> wanted) {
      Map<K, ? extends V> found =
          requireNonNull(
              HostCode.callOnce(name, progress, load, ImmutableSet.copyOf(wanted)),
              "the function returned no map");
      return wanted.stream().map(asked -> Optional.<V>ofNullable(found.get(asked))).toList();
    }
  }
}
