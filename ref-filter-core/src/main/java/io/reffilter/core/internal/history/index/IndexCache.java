package io.reffilter.core.internal.history.index;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps one {@link CommitIndex} across queries while it is valid and small enough. Thread-safe. */
public final class IndexCache {
  private final long maxBytes;

  /** All that the index depends on. */
  @GuardedBy("this")
  private List<?> basis = List.of();

  private volatile @Nullable CommitIndex index;

  public IndexCache(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  public long heapBytes() {
    CommitIndex known = index;
    return known == null ? 0 : known.bytes();
  }

  /** The index for the repository as it is now. */
  public synchronized CommitIndex current(
      ObjectFormat format,
      CommitGraph graph,
      Map<GitId, List<GitId>> grafts,
      Map<GitId, GitId> replacements) {
    List<?> now = List.of(format, graph.size() == 0 ? "no graph" : graph, grafts, replacements);
    CommitIndex known = index;
    CommitIndex found =
        known != null && basis.equals(now) ? known : new CommitIndex(format, graph, grafts);
    basis = now;
    index = found;
    return found;
  }

  /** Drops an index that has outgrown {@code maxBytes}. Queries that use it still hold it. */
  public void dropIfTooLarge() {
    if (heapBytes() > maxBytes) {
      index = null;
    }
  }
}
