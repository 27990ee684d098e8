package io.reffilter.core.internal.query.rows;

import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import io.reffilter.core.values.GitId;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What all arrays of one run of a query share. Thread-safe. */
public final class QueryRun {
  private static final Key<GitId> COMMITS = new Key<>();

  public final Run snapshot;
  private final boolean showsDetachedHead;
  private final Supplier<RefList> candidates;
  private volatile @Nullable RuntimeException conditionFailure;

  public QueryRun(Run snapshot, boolean showsDetachedHead, Supplier<RefList> candidates) {
    this.snapshot = snapshot;
    this.showsDetachedHead = showsDetachedHead;
    this.candidates = candidates;
  }

  /** The result of a run without stages, whose refs come directly from {@code choose}. */
  public static Rows ofChosen(Run snapshot, Function<LockedRepository, List<RefRecord>> choose) {
    snapshot.progress().checkCancelled();
    RefList refs = snapshot.call(repo -> RefList.of(repo.format(), choose.apply(repo)));
    return new Rows(new QueryRun(snapshot, false, () -> refs), refs);
  }

  public boolean isDetachedHead(RefList refs, int index) {
    return showsDetachedHead
        && refs.name(index).equals(RefNames.HEAD)
        && refs.get(index).target() == null;
  }

  /** The commit that a revision names, the same throughout a query. */
  public GitId commit(String revision) {
    return snapshot.call(
        repo -> repo.once(COMMITS.with(revision), () -> Revision.commit(repo, revision)));
  }

  /** The refs that pass the filters, in name order: before any condition, cursor or limit. */
  public RefList candidates() {
    return candidates.get();
  }

  public void noteConditionFailure(RuntimeException failure) {
    conditionFailure = failure;
  }

  /**
   * Whether one of the query's conditions threw this exception. A field that needs its whole array
   * runs the conditions, but must not add its name to their failure or recover from it.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean isConditionFailure(RuntimeException failure) {
    return failure == conditionFailure;
  }
}
