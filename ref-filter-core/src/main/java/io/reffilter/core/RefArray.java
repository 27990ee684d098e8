package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.RefWarning;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The refs that a query found: an unmodifiable list, whose fields are computed when they are first
 * read. Thread-safe. Its fields can be read until the {@link RefFilter} is closed; it needs no
 * closing of its own.
 */
public final class RefArray extends AbstractList<RefItem> implements RandomAccess {
  private static final Key<RefArray> ARRAY = new Key<>();

  final Rows columns;
  final RefList records;
  final BoundFields bound = new BoundFields();
  private final RepositoryView view;

  /** The values that {@link #keeping} has read, by the identity of their field. */
  private final Map<Object, @Nullable Object[]> kept;

  /**
   * Gives the same array for the same {@code columns} every time, because a reader accepts only the
   * refs of the array that it was bound to.
   */
  static RefArray of(RepositoryView view, Rows columns) {
    return columns.memo.once(ARRAY, () -> new RefArray(view, columns, Map.of()));
  }

  private RefArray(RepositoryView view, Rows columns, Map<Object, @Nullable Object[]> kept) {
    this.view = view;
    this.columns = columns;
    this.records = columns.refs;
    this.kept = kept;
  }

  /** The array for another list of refs of the same query. */
  RefArray of(Rows refs) {
    return of(view, refs);
  }

  /**
   * The reader for a field whose values depend on the other refs of {@code longer}, which is this
   * array or the list that it was taken from.
   */
  <T> FieldReader<T> readerOver(Rows longer, Function<RefArray, FieldReader<T>> binder) {
    if (longer == columns) {
      return binder.apply(this);
    }
    RefArray all = of(longer);
    FieldReader<T> reader = binder.apply(all);
    return ref -> reader.read(all.get(all.records.countBefore(ref.rawName())));
  }

  Progress progress() {
    return view.snapshot.progress();
  }

  <T extends @Nullable Object> T call(Function<LockedRepository, T> work) {
    return view.snapshot.call(work);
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
    String[] names = new String[size()];
    for (int i = 0; i < names.length; i++) {
      names[i] = RawText.decode(records.name(i));
    }
    return Collections.unmodifiableList(Arrays.asList(names));
  }

  /**
   * Binds a field to this array: its revisions are resolved now, and the reader gives its value for
   * each of these refs. Binding several {@link Fields#aheadBehind(String)} before reading any lets
   * them share one pass.
   *
   * @throws UnknownRevisionException if a revision of the field names no commit
   */
  public <T> FieldReader<T> reader(Field<T> field) {
    FieldReader<T> reader = field.bind(this);
    return ref -> {
      checkArgument(owns(ref), "%s belongs to another array", ref);
      return reader.read(ref);
    };
  }

  /**
   * The same refs with these fields read now, so that they can still be read after the {@link
   * RefFilter} is closed. To read a field of your own later, use the same {@code Field} instance.
   *
   * <p>Fields derived from a kept one with {@link Field#map}, {@link Field#orElse}, {@link
   * Field#recover} or {@link Field#named} stay readable too. {@link Field#peeled}, {@link
   * Field#ofTarget} and {@link Fields#mailmapped} read the repository, so keep those fields
   * themselves.
   *
   * @throws RefFilterException if a field cannot be computed
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefArray keeping(Field<?>... fields) {
    Map<Object, @Nullable Object[]> all = new HashMap<>(kept);
    List<FieldReader<?>> readers = Stream.of(fields).<FieldReader<?>>map(this::reader).toList();
    @Nullable Object[][] values = new Object[fields.length][size()];
    for (RefItem ref : this) {
      for (int i = 0; i < fields.length; i++) {
        Object value = readers.get(i).read(ref);
        // A reflog is read lazily, so it must be copied while the repository is still open.
        values[i][ref.index] =
            value instanceof ReflogFields.Moves log ? ImmutableList.copyOf(log.iterator()) : value;
      }
    }
    for (int i = 0; i < fields.length; i++) {
      all.put(fields[i].identity, values[i]);
    }
    return new RefArray(view, columns.afresh(), all);
  }

  @SuppressWarnings("unchecked") // Fields of one identity have one type.
  <T> @Nullable FieldReader<T> keptValues(Field<T> field) {
    @Nullable Object[] values = kept.isEmpty() ? null : kept.get(field.identity);
    return values == null ? null : ref -> (T) values[ref.index];
  }

  /** Whether {@code ref} came from this very array, and not from an equal one. */
  @SuppressWarnings("ReferenceEquality")
  private boolean owns(RefItem ref) {
    return ref.array() == this;
  }

  /** The repository as this array's query saw it. */
  public RepositoryView repository() {
    return view;
  }

  /** What the query and its fields have skipped or worked around so far. */
  public List<RefWarning> warnings() {
    return view.snapshot.warnings().toList();
  }
}
