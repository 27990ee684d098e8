package io.reffilter.core.internal.history;

import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Tuning;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.history.index.IndexCache;
import io.reffilter.core.values.GitId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What a {@link History} needs from the repository and from its query. */
public interface HistoryContext {
  IndexCache indexCache();

  /** The commit-graph as it is now. It is empty if there is none, or none is {@code wanted}. */
  CommitGraph commitGraph(boolean wanted);

  void distrust(CommitGraph damaged, String reason);

  boolean trustsDates();

  Map<GitId, List<GitId>> readGrafts();

  Set<GitId> shallowCommits();

  ObjectAccess objects();

  Progress progress();

  Warnings warnings();

  Helpers helpers();

  Tuning tuning();

  /** A value that is computed once for the query. */
  <T> T once(Key<T> key, Supplier<T> compute);
}
