package io.reffilter.core.query;

import io.reffilter.core.objects.GitObject;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.objects.ReadAhead;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.work.Key;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A list of refs, and what has been computed for all of them together. Thread-safe. */
public final class Batch {
  public final QueryRun run;
  public final RefList refs;
  private final Map<Key<?>, Once> shared = new ConcurrentHashMap<>();

  // Reached only with a Contents in hand, and so under the snapshot's lock.
  private @Nullable ReadAhead<GitObject> objects;
  private @Nullable ReadAhead<ObjectType> types;

  public Batch(QueryRun run, RefList refs) {
    this.run = run;
    this.refs = refs;
  }

  public GitObject object(Contents contents, int index) {
    if (objects == null) {
      objects = new ReadAhead<>(refs, contents.helpers(), ObjectAccess::read);
    }
    return objects.get(index, contents.objects());
  }

  /** Loads no object. */
  public ObjectType objectType(Contents contents, int index) {
    GitObject loaded = objects == null ? null : objects.peek(index);
    if (loaded != null) {
      return loaded.type();
    }
    if (types == null) {
      types = new ReadAhead<>(refs, contents.helpers(), ObjectAccess::type);
    }
    return types.get(index, contents.objects());
  }

  /**
   * A value that is computed once for these refs. It may read other fields, so it must not be asked
   * for under the snapshot's lock.
   */
  public <T> T once(Key<T> key, Supplier<T> compute) {
    Once once = shared.get(key);
    return key.cast(
        (once != null ? once : shared.computeIfAbsent(key, absent -> new Once())).get(compute));
  }

  /** Like {@link #once}, for a value that needs only the repository. */
  public <T> T column(Key<T> key, BiFunction<Contents, RefList, T> compute) {
    return once(key, () -> run.snapshot.call(contents -> compute.apply(contents, refs)));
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
