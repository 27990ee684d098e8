package io.reffilter.core.query;

import io.reffilter.core.work.Key;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values that are each computed once, by whichever thread first needs them. */
public final class Memo {
  private final Map<Key<?>, Once> values = new ConcurrentHashMap<>();

  /**
   * The computation may read other fields, so it must not be asked for under the snapshot's lock.
   */
  public <T> T once(Key<T> key, Supplier<T> compute) {
    Once once = values.get(key);
    return key.cast(
        (once != null ? once : values.computeIfAbsent(key, absent -> new Once())).get(compute));
  }

  /** Has a lock of its own, since one field's batch phase may read other fields, on any thread. */
  private static final class Once {
    private volatile @Nullable Object value;

    Object get(Supplier<?> compute) {
      Object known = value;
      if (known != null) {
        return known;
      }
      synchronized (this) {
        Object computed = value != null ? value : compute.get();
        value = computed;
        return computed;
      }
    }
  }
}
