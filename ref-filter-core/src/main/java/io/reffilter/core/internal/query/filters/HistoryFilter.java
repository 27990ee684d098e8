package io.reffilter.core.internal.query.filters;

import io.reffilter.core.internal.answers.landing.Landings;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.history.History;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import java.util.BitSet;
import java.util.List;

/** The filters on history. If one has several revisions, a match with any of them counts. */
public enum HistoryFilter implements Filter.OnRefs {
  CONTAINING,
  NOT_CONTAINING(true),
  MERGED_INTO,
  NOT_MERGED_INTO(true),
  RELATED_TO,
  UNRELATED_TO(true),
  LANDED_IN,
  NOT_LANDED_IN(true);

  private final boolean dropsMatches;

  HistoryFilter() {
    this(false);
  }

  HistoryFilter(boolean dropsMatches) {
    this.dropsMatches = dropsMatches;
  }

  @Override
  public Rows.Pass<RefList> bind(LockedRepository atStart, List<String> revisions) {
    List<GitId> commits = revisions.stream().map(text -> Revision.commit(atStart, text)).toList();
    return (repo, refs) -> {
      BitSet found =
          commits.isEmpty() || refs.isEmpty() ? new BitSet() : matches(repo, refs, commits);
      History history = repo.history();
      return refs.filter(
          i ->
              dropsMatches ? !found.get(i) && history.commitOf(refs.get(i)) != null : found.get(i));
    };
  }

  private BitSet matches(LockedRepository repo, RefList refs, List<GitId> commits) {
    return switch (this) {
      case CONTAINING, NOT_CONTAINING -> repo.history().containing(refs, commits);
      case MERGED_INTO, NOT_MERGED_INTO -> repo.history().mergedInto(refs, commits);
      case RELATED_TO, UNRELATED_TO -> repo.history().relatedTo(refs, commits);
      case LANDED_IN, NOT_LANDED_IN -> Landings.inAny(repo, refs, commits);
    };
  }
}
