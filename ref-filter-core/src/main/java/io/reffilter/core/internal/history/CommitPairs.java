package io.reffilter.core.internal.history;

import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.values.GitId;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of commits that a question is about: each ref with each of {@code commits}, or with the
 * ref at the same index of {@code counterparts}.
 */
record CommitPairs(RefList refs, List<GitId> commits, @Nullable RefList counterparts) {
  static CommitPairs withEach(RefList refs, List<GitId> commits) {
    return new CommitPairs(refs, commits, null);
  }

  static CommitPairs inPairs(RefList refs, RefList counterparts) {
    return new CommitPairs(refs, List.of(), counterparts);
  }

  /** For a question about each ref alone. */
  static CommitPairs alone(RefList refs) {
    return new CommitPairs(refs, List.of(), null);
  }

  /** How many walks the question would take. A ref on its counterpart's id needs none. */
  long walkCount() {
    RefList others = counterparts;
    return others == null
        ? (long) refs.size() * Math.max(commits.size(), 1)
        : IntStream.range(0, refs.size()).filter(i -> !refs.id(i).equals(others.id(i))).count();
  }
}
