package io.reffilter.core.internal.history.index;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The parents and dates of commits. Unlike generations, these can be read without reading all
 * ancestors.
 */
public interface Ancestry {
  /** Stands for a node where there is no commit. */
  int NO_NODE = CommitGraph.NO_NODE;

  /** Stands for the generation of a commit that no commit-graph has. It is above all others. */
  long NOT_IN_GRAPH = Long.MAX_VALUE;

  /** Every node is lower than this. */
  int nodeCount();

  GitId id(int node);

  /** Like {@link #id} for each node, with null for {@link #NO_NODE}. */
  default @Nullable GitId[] ids(int[] nodes) {
    return Arrays.stream(nodes)
        .mapToObj(node -> node == NO_NODE ? null : id(node))
        .toArray(GitId[]::new);
  }

  long date(int node);

  /** The generation that a commit-graph records for the commit, or {@link #NOT_IN_GRAPH}. */
  default long graphGeneration(int node) {
    return NOT_IN_GRAPH;
  }

  /** Replaces the content of {@code out} with the commit's parents. */
  void parents(int node, IntList out);
}
