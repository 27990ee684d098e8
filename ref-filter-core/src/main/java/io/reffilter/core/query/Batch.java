package io.reffilter.core.query;

import com.google.common.collect.Lists;
import io.reffilter.core.objects.BulkTypes;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.objects.ReadAhead;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.work.EarlyReads;
import io.reffilter.core.work.Key;
import java.util.BitSet;
import java.util.Collections;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A list of refs, and what has been computed for all of them together. Thread-safe. */
public final class Batch {
  private static final Key<PeeledRefs> PEELED = new Key<>();
  private static final Key<Batch> TARGETS = new Key<>();

  public final QueryRun run;
  public final RefList refs;
  private final Memo shared = new Memo();

  /** Null unless these refs are a chunk of a longer list, which this then reads. */
  private final @Nullable Supplier<Batch> whole;

  // Reached only with a Contents in hand, and so under the snapshot's lock.
  private @Nullable ReadAhead<GitObject> objects;
  private @Nullable BulkTypes types;

  public Batch(QueryRun run, RefList refs) {
    this(run, refs, null);
  }

  Batch(QueryRun run, RefList refs, @Nullable Supplier<Batch> whole) {
    this.run = run;
    this.refs = refs;
    this.whole = whole;
  }

  /**
   * The list that these refs would be in if the query were not read in chunks; null if it is not.
   */
  public @Nullable Batch whole() {
    return whole == null ? null : whole.get();
  }

  /** The index of the ref with this raw name, in a list that is in name order and has it. */
  public int indexOf(String name) {
    return Collections.binarySearch(Lists.transform(refs, RefRecord::name), name);
  }

  /** The same refs, with nothing computed for them yet. */
  public Batch afresh() {
    return new Batch(run, refs, whole);
  }

  public PeeledRefs peeled() {
    return column(PEELED, PeeledRefs::new);
  }

  /** The annotated tags among these refs, on the objects that they peel to. */
  public Batch targets() {
    return once(
        TARGETS,
        () ->
            new Batch(run, peeled().targets(), whole == null ? null : () -> whole.get().targets()));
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
      types = new BulkTypes(refs.ids(), () -> indexedCommits(contents), contents.helpers());
    }
    return types.get(index, contents.objects());
  }

  /** The commit-graph knows commits, which spares reading their types from the packs. */
  private IntPredicate indexedCommits(Contents contents) {
    BitSet commits = new EarlyReads().attempt(() -> contents.history().indexedCommits(refs));
    return index -> commits != null && commits.get(index) && !refs.hasPeeled(index);
  }

  /**
   * A value that is computed once for these refs. It may read other fields, so it must not be asked
   * for under the snapshot's lock.
   */
  public <T> T once(Key<T> key, Supplier<T> compute) {
    return shared.once(key, compute);
  }

  /** Like {@link #once}, for a value that needs only the repository. */
  public <T> T column(Key<T> key, BiFunction<Contents, RefList, T> compute) {
    return once(key, () -> run.snapshot.call(contents -> compute.apply(contents, refs)));
  }
}
