package io.reffilter.core.internal.base.work;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.QueryCancelledException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the values that a query computes only once. Thread-safe.
 *
 * <p>Both values and failures are remembered, as <em>outcomes</em>. A cancelled attempt is not, so
 * the next thread that asks tries again. A thread that waits for another's attempt can be
 * cancelled. The memo holds no lock of its own while a value is computed.
 */
public final class Memo {
  /** Stands in for the outcome while a thread is computing it. */
  private static final class Attempt {
    final Thread thread = Thread.currentThread();
    final CountDownLatch ended = new CountDownLatch(1);
  }

  private record Failure(RuntimeException thrown) {}

  /** For each key an {@link Attempt}, a {@link Failure} or the value. */
  private final Map<Key<?>, Object> entries = new ConcurrentHashMap<>();

  private final Progress progress;

  public Memo(Progress progress) {
    this.progress = progress;
  }

  /** The key's value, which {@code compute} gives if it is not known yet. */
  public <T> T once(Key<T> key, Supplier<T> compute) {
    Object entry = entries.get(key);
    if (!isOutcome(entry)) {
      computeTogether(List.of(key), Function.identity(), open -> List.of(compute.get()));
      return get(key);
    }
    return valueIn(key, entry);
  }

  public <T> void put(Key<T> key, T value) {
    entries.put(key, value);
  }

  /** The value if it is known; null if there is none yet, or a failure. */
  public <T> @Nullable T peek(Key<T> key) {
    Object entry = entries.get(key);
    return entry == null || entry instanceof Attempt || entry instanceof Failure
        ? null
        : key.cast(entry);
  }

  public boolean hasOutcome(Key<?> key) {
    return isOutcome(entries.get(key));
  }

  private static boolean isOutcome(@Nullable Object entry) {
    return entry != null && !(entry instanceof Attempt);
  }

  /** Returns the value, or throws the failure, of a key that has an outcome. */
  public <T> T get(Key<T> key) {
    return valueIn(key, entries.get(key));
  }

  private static <T> T valueIn(Key<T> key, @Nullable Object outcome) {
    if (outcome instanceof Failure failure) {
      throw failure.thrown();
    }
    return key.cast(requireNonNull(outcome));
  }

  /**
   * Ensures that the key of each of these distinct items has an outcome.
   *
   * @param compute gets the items that no other thread has taken on, and returns their values in
   *     that order; if it fails, that failure is the outcome of each
   * @return false if {@code compute} has failed
   */
  public <I, T> boolean computeTogether(
      List<I> items, Function<I, Key<T>> keyOf, Function<List<I>, List<T>> compute) {
    boolean succeeded = true;
    for (Attempt other = null; ; other = null) {
      Attempt own = new Attempt();
      List<I> taken = new ArrayList<>();
      List<Key<T>> keys = new ArrayList<>();
      try {
        for (I item : items) {
          Key<T> key = keyOf.apply(item);
          Object entry = entries.putIfAbsent(key, own);
          // A thread that joins a future may run other tasks meanwhile, and so re-enter here. It
          // must compute the key again, or it would wait for itself for ever.
          if (entry == null || (entry instanceof Attempt outer && outer.thread == own.thread)) {
            taken.add(item);
            keys.add(key);
          } else if (entry instanceof Attempt running) {
            other = running;
          }
        }
        succeeded &= taken.isEmpty() || record(taken, keys, compute);
      } finally {
        for (Key<T> key : keys) {
          entries.remove(key, own);
        }
        own.ended.countDown();
      }
      if (other == null) {
        return succeeded;
      }
      progress.await(other.ended::await);
    }
  }

  private <I, T> boolean record(
      List<I> items, List<Key<T>> keys, Function<List<I>, List<T>> compute) {
    try {
      List<T> values = compute.apply(items);
      for (int i = 0; i < keys.size(); i++) {
        entries.put(keys.get(i), values.get(i));
      }
      return true;
    } catch (QueryCancelledException e) {
      throw e;
    } catch (RuntimeException e) {
      keys.forEach(key -> entries.put(key, new Failure(e)));
      return false;
    }
  }
}
