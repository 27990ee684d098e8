package io.reffilter.core.graph.index;

import io.reffilter.core.graph.ints.IntList;
import io.reffilter.core.graph.ints.Nodes;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The parents and dates of commits. Unlike generations, these can be read without reading all
 * ancestors.
 */
public interface Ancestry {
  /** Every node is lower than this. */
  int nodeCount();

  GitId id(int node);

  /** Like {@link #id} for each node, with null for {@link Nodes#NONE}. */
  default @Nullable GitId[] ids(int[] nodes) {
    return Arrays.stream(nodes)
        .mapToObj(node -> node == Nodes.NONE ? null : id(node))
        .toArray(GitId[]::new);
  }

  long date(int node);

  /** Replaces the content of {@code out}. */
  void parents(int node, IntList out);
}
