package io.reffilter.core.internal.query.rows;

import com.google.common.collect.ImmutableList;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Memo;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.objects.BulkTypes;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.objects.ReadAhead;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import io.reffilter.core.values.ObjectType;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A list of refs, whose columns can be read, and what has been computed for it. Thread-safe. */
public final class Rows {
  /** The standard columns are quick, so the monitor is polled only once per this many rows. */
  private static final int ROWS_BETWEEN_CHECKS = 256;

  private static final Key<PeeledRefs> PEELED = new Key<>();
  private static final Key<BitSet> KNOWN_TARGETS = new Key<>();
  private static final Key<Rows> TAG_TARGETS = new Key<>();
  private static final Key<Rows> ALL_TARGETS = new Key<>();

  /** Computes a value for a list of refs from the repository alone, under the run's lock. */
  public interface Pass<T> {
    T over(LockedRepository repo, RefList refs);
  }

  /**
   * Where all lists of one query come from.
   *
   * @param candidates gives the refs that pass the filters, before any condition, cursor or limit
   */
  public record Source(Run run, Supplier<RefList> candidates, boolean showsDetachedHead) {}

  public final Run run;
  public final Source source;
  public final RefList refs;

  /** Never use it under the run's lock, because its computations may read other fields. */
  public final Memo memo;

  // These give the longer lists, in name order, that the refs were taken from; null if none was.
  private final @Nullable Supplier<Rows> whole;
  private final @Nullable Supplier<Rows> uncut;

  /** The values that {@link #keeping} has read, by the identity of their column. */
  private final @Nullable Map<Object, @Nullable Object[]> kept;

  /** Null unless these are the rows that a junction has yet to decide. */
  final @Nullable Narrowing narrowing;

  private final BoundColumns bound = new BoundColumns();

  /** A shortcut to the memo, since {@code toRef} asks for each ref. */
  private volatile @Nullable BitSet knownTargets;

  // Only methods that take a LockedRepository use these, so the run's lock guards them.
  private @Nullable ReadAhead<GitObject> objects;
  private @Nullable BulkTypes types;

  /** Refs that stand alone, and were not taken from a longer list. */
  public Rows(Source source, RefList refs) {
    this(source, refs, null, null, null, null);
  }

  /** Refs that were taken from the lists that {@link #whole} and {@link #uncut} are to give. */
  public Rows(Source source, RefList refs, @Nullable Supplier<Rows> whole, Supplier<Rows> uncut) {
    this(source, refs, whole, uncut, null, null);
  }

  private Rows(
      Source source,
      RefList refs,
      @Nullable Supplier<Rows> whole,
      @Nullable Supplier<Rows> uncut,
      @Nullable Map<Object, @Nullable Object[]> kept,
      @Nullable Narrowing narrowing) {
    this.narrowing = narrowing;
    this.source = source;
    this.refs = refs;
    this.whole = whole;
    this.uncut = uncut;
    this.kept = kept;
    run = source.run();
    memo = new Memo(run.progress());
  }

  /** The refs that {@code choose} gives, in that order and without a query. */
  public static Rows chosen(Run run, Function<LockedRepository, List<RefRecord>> choose) {
    run.progress().checkCancelled();
    RefList refs = run.call(repo -> RefList.of(repo.format(), choose.apply(repo)));
    return new Rows(new Source(run, () -> refs, false), refs);
  }

  /** One value. To read many, bind the column once with {@link #values}. */
  public <T> @Nullable T get(Column<T> column, int row) {
    return bound.valuesOf(column, this).apply(row);
  }

  /** Binds a column, and gives its values by row. A failure names the column and the ref. */
  public <T> IntFunction<@Nullable T> values(Column<T> column) {
    if (kept == null) {
      return guarded(column);
    }
    IntFunction<@Nullable T> values = reading(() -> guarded(column));
    return row -> this.<@Nullable T>reading(() -> values.apply(row));
  }

  /**
   * Runs a read of these rows. The timeout applies to it, unless they came from {@link #keeping}.
   */
  public <T extends @Nullable Object> T reading(Supplier<T> read) {
    return kept == null ? read.get() : run.progress().withoutTimeout(read);
  }

  private <T> IntFunction<@Nullable T> guarded(Column<T> column) {
    Progress progress = run.progress();
    progress.checkTimeout();
    IntFunction<@Nullable T> values;
    try {
      values = valuesInside(column);
    } catch (RuntimeException e) {
      throw FieldFailures.locate(e, column.name(), run, null);
    }
    return row -> {
      try {
        if (row % ROWS_BETWEEN_CHECKS == ROWS_BETWEEN_CHECKS - 1) {
          progress.checkCancelled();
        } else {
          progress.checkTimeout();
        }
        return values.apply(row);
      } catch (RuntimeException e) {
        throw FieldFailures.locate(e, column.name(), run, refs.displayName(row));
      }
    };
  }

  /** Like {@link #values}, for use inside another column, which adds its own name to failures. */
  @SuppressWarnings("unchecked") // Columns of one identity have one type.
  public <T> IntFunction<@Nullable T> valuesInside(Column<T> column) {
    Narrowing taken = narrowing;
    Map<Object, @Nullable Object[]> known = taken == null ? kept : taken.top.kept;
    @Nullable Object[] values = known == null ? null : known.get(column.identity());
    return values == null
        ? column.binder().bind(this)
        : row -> (T) values[taken == null ? row : taken.origins[row]];
  }

  /** The same refs with these columns read now, and with nothing else computed for them yet. */
  public Rows keeping(List<Column<?>> columns) {
    List<IntFunction<?>> readers = columns.stream().<IntFunction<?>>map(this::values).toList();
    @Nullable Object[][] values = new Object[columns.size()][refs.size()];
    for (int row = 0; row < refs.size(); row++) {
      for (int i = 0; i < values.length; i++) {
        Object value = readers.get(i).apply(row);
        values[i][row] =
            value instanceof LazyValues<?> lazy ? ImmutableList.copyOf(lazy.iterator()) : value;
      }
    }
    Map<Object, @Nullable Object[]> all = kept == null ? new HashMap<>() : new HashMap<>(kept);
    for (int i = 0; i < values.length; i++) {
      all.put(columns.get(i).identity(), values[i]);
    }
    return new Rows(source, refs, whole, uncut, all, null);
  }

  /** The list that these refs would be in if the query were not read in chunks. */
  public Rows whole() {
    return whole == null ? this : whole.get();
  }

  /** The list that these refs would be in without chunks, and without a sort, limit or page. */
  public Rows uncut() {
    return uncut == null ? this : uncut.get();
  }

  /** Binds to {@link #whole} or {@link #uncut}, and gives the values by the rows of this list. */
  public <T> IntFunction<@Nullable T> within(Rows longer, Column.Binder<T> binder) {
    IntFunction<@Nullable T> values = binder.bind(longer);
    return longer == this ? values : row -> values.apply(longer.refs.countBefore(refs.name(row)));
  }

  boolean hasLongerList() {
    return whole != null || uncut != null;
  }

  /** The rows at these rising indexes. {@code narrow} does the same to the longer lists. */
  Rows narrowed(int[] indexes, Narrowing how, UnaryOperator<Rows> narrow) {
    return new Rows(
        source,
        indexes.length == refs.size() ? refs : refs.select(indexes),
        whole == null ? null : () -> narrow.apply(whole()),
        uncut == null ? null : () -> narrow.apply(uncut()),
        null,
        how);
  }

  /**
   * Binds a column that is computed for all rows together, to the list that a junction shares if
   * there is one.
   */
  public <T> IntFunction<@Nullable T> inBatch(Column.Binder<T> binder) {
    return narrowing == null || refs.isEmpty()
        ? binder.bind(this)
        : narrowing.bindShared(this, binder);
  }

  /** Whether this row is the HEAD that {@code includingDetachedHead} has added. */
  public boolean isDetachedHead(int row) {
    return source.showsDetachedHead()
        && refs.name(row).equals(RefNames.HEAD)
        && !refs.isSymbolic(row);
  }

  PeeledRefs peeled() {
    BitSet known = knownTargets();
    return once(PEELED, (repo, all) -> new PeeledRefs(repo, all, known));
  }

  /** The indexes of the refs whose {@link RefList#peeledId} is known to be their final target. */
  public BitSet knownTargets() {
    BitSet known = knownTargets;
    if (known == null) {
      known = reading(() -> once(KNOWN_TARGETS, KnownTargets::of));
      knownTargets = known;
    }
    return known;
  }

  /** The annotated tags among these refs, each pointing to the object that it peels to. */
  Rows tagTargets() {
    return memo.once(
        TAG_TARGETS, () -> derived(peeled().targets(/* all= */ false), Rows::tagTargets));
  }

  /** All these refs, with each annotated tag pointing to the object that it peels to. */
  Rows allTargets() {
    return memo.once(
        ALL_TARGETS,
        () ->
            peeled().changesNothing() && whole == null
                ? this
                : derived(peeled().targets(/* all= */ true), Rows::allTargets));
  }

  private Rows derived(RefList others, Function<Rows, Rows> derive) {
    return new Rows(
        source,
        others,
        whole == null ? null : () -> derive.apply(whole()),
        uncut == null ? null : () -> derive.apply(uncut()),
        null,
        null);
  }

  public GitObject object(LockedRepository repo, int index) {
    if (objects == null) {
      objects = new ReadAhead<>(refs, repo.helpers(), ObjectAccess::read);
    }
    return objects.get(index, repo.objects());
  }

  /** The type of a ref's object, found without loading the object. */
  public ObjectType objectType(LockedRepository repo, int index) {
    GitObject loaded = objects == null ? null : objects.peek(index);
    if (loaded != null) {
      return loaded.type();
    }
    if (types == null) {
      types = new BulkTypes(refs.ids(), () -> indexedCommits(repo), repo.helpers());
    }
    return types.get(index, repo.objects());
  }

  /** An id in the commit-graph is a commit, so its type need not be read from a pack. */
  private IntPredicate indexedCommits(LockedRepository repo) {
    BitSet commits = new SpeculativeReads().attempt(() -> repo.history().indexedCommits(refs));
    return index -> commits != null && commits.get(index) && !refs.hasPeeled(index);
  }

  /** What {@code pass} gives for these refs; it runs once for each key. */
  public <T> T once(Key<T> key, Pass<T> pass) {
    T known = memo.peek(key);
    return known != null ? known : memo.once(key, () -> run.call(repo -> pass.over(repo, refs)));
  }
}
