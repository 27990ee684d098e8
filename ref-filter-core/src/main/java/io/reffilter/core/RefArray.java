package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.reffilter.core.objects.GitObject;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.objects.ReadAhead;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.values.RefWarning;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The refs that a query found: an unmodifiable list, whose fields are computed when they are first
 * read. Thread-safe. Its fields can be read until the {@link RefFilter} is closed; it needs no
 * closing of its own.
 */
public final class RefArray extends AbstractList<RefItem> implements RandomAccess {
  private static final int REFS_BETWEEN_CHECKS = 256;

  final QueryRun run;
  final RefList records;
  private final Map<Object, Once> shared = new ConcurrentHashMap<>();
  private @Nullable ReadAhead<GitObject> objects;
  private @Nullable ReadAhead<ObjectType> types;

  RefArray(QueryRun run, RefList records) {
    this.run = run;
    this.records = records;
  }

  @Override
  public RefItem get(int index) {
    return new RefItem(this, Objects.checkIndex(index, size()));
  }

  @Override
  public int size() {
    return records.size();
  }

  /** The full names, in order. */
  public List<String> names() {
    return stream().map(RefItem::name).toList();
  }

  /**
   * Binds a field to this array: its revisions are resolved now, and the reader gives its value for
   * each of these refs. Binding several {@link Fields#aheadBehind(String)} before reading any lets
   * them share one pass.
   */
  public <T> FieldReader<T> reader(Field<T> field) {
    FieldReader<T> reader = field.bind(this);
    return ref -> {
      checkArgument(owns(ref), "%s belongs to another array", ref);
      if (ref.index % REFS_BETWEEN_CHECKS == REFS_BETWEEN_CHECKS - 1) {
        run.snapshot.checkCancelledOutside();
      }
      return reader.read(ref);
    };
  }

  /** Whether {@code ref} came from this very array, and not from an equal one. */
  @SuppressWarnings("ReferenceEquality")
  private boolean owns(RefItem ref) {
    return ref.array() == this;
  }

  /** The repository as this array's query saw it. */
  public RepositoryView repository() {
    return run.view;
  }

  /** What the query and its fields have skipped or worked around so far. */
  public List<RefWarning> warnings() {
    return run.snapshot.warnings().toList();
  }

  /** To be called inside {@link Snapshot#call}. */
  GitObject object(int index) {
    if (objects == null) {
      objects = new ReadAhead<>(records, run.snapshot.helpers(), ObjectAccess::read);
    }
    return objects.get(index, run.snapshot.objects());
  }

  /** Loads no object. To be called inside {@link Snapshot#call}. */
  ObjectType objectType(int index) {
    GitObject loaded = objects == null ? null : objects.peek(index);
    if (loaded != null) {
      return loaded.type();
    }
    if (types == null) {
      types = new ReadAhead<>(records, run.snapshot.helpers(), ObjectAccess::type);
    }
    return types.get(index, run.snapshot.objects());
  }

  /** A value that is computed once for this array, and never inside {@link Snapshot#call}. */
  @SuppressWarnings("unchecked") // Each key stands for one type.
  <T> T once(Object key, Supplier<T> compute) {
    Once once = shared.get(key);
    return (T)
        (once != null ? once : shared.computeIfAbsent(key, absent -> new Once())).get(compute);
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
