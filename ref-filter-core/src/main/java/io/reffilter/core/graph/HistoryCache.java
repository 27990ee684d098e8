package io.reffilter.core.graph;

import io.reffilter.core.files.FileCache;
import io.reffilter.core.graph.index.IndexCache;

/**
 * What a repository keeps of its history between queries, for each new {@link History}.
 * Thread-safe.
 */
public final class HistoryCache {
  final IndexCache indexes;

  public HistoryCache(FileCache files, long maxBytes) {
    indexes = new IndexCache(files, maxBytes);
  }

  public long heapBytes() {
    return indexes.heapBytes();
  }
}
