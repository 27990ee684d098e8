package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.reffilter.core.query.Batch;
import io.reffilter.core.query.QueryRun;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.values.RefWarning;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The refs that a query found: an unmodifiable list, whose fields are computed when they are first
 * read. Thread-safe. Its fields can be read until the {@link RefFilter} is closed; it needs no
 * closing of its own.
 */
public final class RefArray extends AbstractList<RefItem> implements RandomAccess {
  private static final int REFS_BETWEEN_CHECKS = 256;

  final Batch batch;
  final RefList records;
  private final RepositoryView view;

  RefArray(RepositoryView view, QueryRun run, RefList records) {
    this.view = view;
    this.batch = new Batch(run, records);
    this.records = records;
  }

  /** Other refs of the same query. */
  RefArray of(RefList refs) {
    return new RefArray(view, batch.run, refs);
  }

  <T extends @Nullable Object> T call(Function<Contents, T> work) {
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
        view.snapshot.checkCancelledOutside();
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
    return view;
  }

  /** What the query and its fields have skipped or worked around so far. */
  public List<RefWarning> warnings() {
    return view.snapshot.warnings().toList();
  }
}
