package io.reffilter.core.internal.query.rows;

import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Memo;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.objects.BulkTypes;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.objects.ReadAhead;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.ObjectType;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A list of refs, and what has been computed for all of them together. Thread-safe. */
public final class Rows {
  private static final Key<PeeledRefs> PEELED = new Key<>();
  private static final Key<BitSet> KNOWN_TARGETS = new Key<>();
  private static final Key<Rows> TAG_TARGETS = new Key<>();
  private static final Key<Rows> ALL_TARGETS = new Key<>();

  /** Computes a value for a list of refs from the repository alone, under the snapshot's lock. */
  public interface Pass<T> {
    T over(LockedRepository repo, RefList refs);
  }

  public final QueryRun run;
  public final RefList refs;

  /** Never use it under the snapshot's lock, because its computations may read other fields. */
  public final Memo memo;

  /** Gives the list in name order that these refs were taken from; null if there is none. */
  private final @Nullable Supplier<Rows> origin;

  private final boolean isChunk;

  // Only methods that take a LockedRepository use these, so the snapshot's lock guards them.
  private @Nullable ReadAhead<GitObject> objects;
  private @Nullable BulkTypes types;

  /** Refs that stand alone, and were not taken from a longer list. */
  public Rows(QueryRun run, RefList refs) {
    this(run, refs, null, false);
  }

  private Rows(QueryRun run, RefList refs, @Nullable Supplier<Rows> origin, boolean isChunk) {
    this.run = run;
    this.refs = refs;
    this.origin = origin;
    this.isChunk = isChunk;
    memo = new Memo(run.snapshot.progress());
  }

  /** One chunk of {@code whole}, which is split only because it is read lazily. */
  public static Rows chunkOf(Supplier<Rows> whole, QueryRun run, RefList refs) {
    return new Rows(run, refs, whole, /* isChunk= */ true);
  }

  /** What a sort, a limit or a page has left of {@code uncut}. */
  public static Rows cutFrom(Supplier<Rows> uncut, QueryRun run, RefList refs) {
    return new Rows(run, refs, uncut, /* isChunk= */ false);
  }

  /** The list that these refs would be in if the query were not read in chunks. */
  public Rows whole() {
    return isChunk ? uncut() : this;
  }

  /** The list that these refs would be in without chunks, and without a sort, limit or page. */
  public Rows uncut() {
    return origin == null ? this : origin.get();
  }

  /** The same refs, with nothing computed for them yet. */
  public Rows afresh() {
    return new Rows(run, refs, origin, isChunk);
  }

  public PeeledRefs peeled() {
    BitSet known = knownTargets();
    return column(PEELED, (repo, all) -> new PeeledRefs(repo, all, known));
  }

  /** The indexes of the refs whose {@link RefList#peeledId} is known to be their final target. */
  public BitSet knownTargets() {
    return column(KNOWN_TARGETS, KnownTargets::of);
  }

  /** The annotated tags among these refs, each pointing to the object that it peels to. */
  public Rows tagTargets() {
    return memo.once(
        TAG_TARGETS, () -> derived(peeled().targets(/* all= */ false), Rows::tagTargets));
  }

  /** All these refs, with each annotated tag pointing to the object that it peels to. */
  public Rows allTargets() {
    return memo.once(
        ALL_TARGETS,
        () ->
            peeled().changesNothing() && !isChunk
                ? this
                : derived(peeled().targets(/* all= */ true), Rows::allTargets));
  }

  private Rows derived(RefList others, Function<Rows, Rows> derive) {
    return new Rows(run, others, origin == null ? null : () -> derive.apply(uncut()), isChunk);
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
  public <T> T column(Key<T> key, Pass<T> pass) {
    T known = memo.peek(key);
    return known != null
        ? known
        : memo.once(key, () -> run.snapshot.call(repo -> pass.over(repo, refs)));
  }
}
