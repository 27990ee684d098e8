package io.reffilter.core.internal.history.index;

import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Tuning;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.Backend;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.values.GitId;
import java.util.Set;
import java.util.function.Supplier;

/** What a question about history needs from the repository and from its query. */
public interface HistoryContext {
  IndexCache indexCache();

  /** The commit-graph as it is now. It is empty if there is none, or none is {@code wanted}. */
  CommitGraph commitGraph(boolean wanted);

  Backend backend();

  RepositoryOptions options();

  GitConfig config();

  Set<GitId> shallowCommits();

  ObjectAccess objects();

  Progress progress();

  Warnings warnings();

  Helpers helpers();

  default Tuning tuning() {
    return options().tuning();
  }

  /** A value that is computed once for the query. */
  <T> T once(Key<T> key, Supplier<T> compute);
}
