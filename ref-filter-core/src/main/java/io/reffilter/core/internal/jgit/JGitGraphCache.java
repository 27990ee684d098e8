package io.reffilter.core.internal.jgit;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.git.storage.DamagedGraphException;
import io.reffilter.core.internal.git.storage.ObjectStore;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers across queries whether the commit-graph that JGit offers is usable. Thread-safe. */
public final class JGitGraphCache {
  private static final String SUBJECT = "JGit's commit-graph";

  /** JGit offers a new object whenever the file changes, so the same object is still current. */
  private record Offer(Object offered, @Nullable CommitGraph graph, String damage) {}

  private final Set<Object> checkedGraphs;
  private volatile @Nullable Offer last;

  /** {@code checkedGraphs} has those of JGit's graphs whose levels are known to be in order. */
  public JGitGraphCache(Set<Object> checkedGraphs) {
    this.checkedGraphs = checkedGraphs;
  }

  public long heapBytes() {
    Offer offer = last;
    return offer == null || offer.graph() == null ? 0 : offer.graph().heapBytes();
  }

  /** Null if JGit offers no graph, or one that cannot be used. */
  public @Nullable CommitGraph current(ObjectStore objects, Warnings warnings) {
    Offer offer;
    try {
      offer = remember(objects.jgitCommitGraph());
    } catch (RepositoryException e) {
      warnings.skipped(SUBJECT, ReadFailure.reason(e));
      return null;
    }
    if (offer != null && offer.graph() == null) {
      warnings.skipped(SUBJECT, CommitGraph.DAMAGED + offer.damage());
    }
    return offer == null ? null : offer.graph();
  }

  private synchronized @Nullable Offer remember(@Nullable Object offered) {
    Offer known = last;
    if (known == null || !known.offered().equals(offered)) {
      try {
        last =
            offered == null ? null : new Offer(offered, new JGitGraph(offered, checkedGraphs), "");
      } catch (DamagedGraphException e) {
        last = new Offer(requireNonNull(offered), null, String.valueOf(e.getMessage()));
      }
    }
    return last;
  }

  /** Stops handing out {@code broken} until JGit offers another graph. */
  public synchronized void distrust(CommitGraph broken, String reason) {
    Offer known = last;
    if (known != null && broken.equals(known.graph())) {
      last = new Offer(known.offered(), null, reason);
    }
  }
}
