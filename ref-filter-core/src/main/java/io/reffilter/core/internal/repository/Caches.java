package io.reffilter.core.internal.repository;

import io.reffilter.core.internal.base.files.Budget;
import io.reffilter.core.internal.base.files.Mappings;
import io.reffilter.core.internal.disk.DiskCaches;
import io.reffilter.core.internal.history.index.IndexCache;
import io.reffilter.core.internal.jgit.JGitGraphCache;

/**
 * Everything that a repository keeps between queries. Thread-safe. The caches are dropped by
 * dropping this object: results still in use keep it alive, and the next query makes a new one.
 */
final class Caches {
  final DiskCaches disk;
  final JGitGraphCache jgitGraph;
  final IndexCache history;

  Caches(Mappings mappings, long maxBytes, Budget budget) {
    jgitGraph = new JGitGraphCache(budget.checkedGraphs);
    disk = new DiskCaches(mappings, maxBytes);
    history = new IndexCache(maxBytes);
  }

  long heapBytes() {
    return disk.heapBytes() + jgitGraph.heapBytes() + history.heapBytes();
  }
}
