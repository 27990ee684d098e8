package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.values.RefWarning;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The refs that a query found: an unmodifiable list, whose fields are computed when they are first
 * read. Thread-safe. Its fields can be read until the {@link RefFilter} is closed; it needs no
 * closing of its own.
 */
public final class RefArray extends AbstractList<RefItem> implements RandomAccess {
  private static final Key<RefArray> ARRAY = new Key<>();

  final Rows rows;
  private final int size;

  /**
   * Gives the same array for the same rows every time, since a reader accepts only its own refs.
   */
  static RefArray of(Rows rows) {
    RefArray known = rows.memo.peek(ARRAY);
    return known != null ? known : rows.memo.once(ARRAY, () -> new RefArray(rows));
  }

  private RefArray(Rows rows) {
    this.rows = rows;
    size = rows.refs.size();
  }

  @Override
  public RefItem get(int index) {
    return new RefItem(this, Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }

  /** The full names, in order. */
  public List<String> names() {
    String[] names = new String[size()];
    for (int i = 0; i < names.length; i++) {
      names[i] = rows.refs.displayName(i);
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
    IntFunction<@Nullable T> values = rows.values(field.column);
    return ref -> {
      checkArgument(owns(ref), "%s belongs to another array", ref);
      return values.apply(ref.index());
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
    return of(rows.keeping(Stream.of(fields).<Column<?>>map(field -> field.column).toList()));
  }

  /** Whether {@code ref} came from this very array, and not from an equal one. */
  @SuppressWarnings("ReferenceEquality")
  private boolean owns(RefItem ref) {
    return ref.array() == this;
  }

  /** The repository as this array's query saw it. */
  public RepositoryView repository() {
    return RepositoryView.of(rows.run);
  }

  /** What the query and its fields have skipped or worked around so far. */
  public List<RefWarning> warnings() {
    return rows.run.warnings().toList();
  }
}
