package io.reffilter.core.internal.git;

import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One query's access to a repository's data, on disk or through JGit. Not thread-safe. */
public interface Backend {
  ObjectFormat format();

  Refs refs();

  /** The store behind {@link #refs}, including the refs that a restriction hides. */
  RefStore unrestrictedStore();

  GitConfig config();

  ObjectStore objects();

  /** The commit-graph as it is now; null or empty if there is none that can be used. */
  @Nullable CommitGraph commitGraph();

  /** Stops giving out a graph that has contradicted itself, until there is a new one. */
  void distrust(CommitGraph damaged, String reason);

  /** The commits at the edge of a shallow clone, whose parents it lacks. */
  Set<GitId> shallowCommits();

  /** The commits whose parents a graft overrides. */
  Map<GitId, List<GitId>> readGrafts();

  /** The raw paths of the worktrees, by the full raw name of the ref that each has checked out. */
  Map<String, String> worktreePaths();

  /** The refs of the worktree that {@code main-worktree} or {@code worktrees/<id>} names. */
  default @Nullable Refs otherWorktreeRefs(String prefix) {
    return null;
  }

  Places places();

  default boolean isWorktreeOfBareRepository() {
    return false;
  }
}
