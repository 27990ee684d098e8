package io.reffilter.core.graph;

import io.reffilter.core.values.GitId;

/**
 * What a walk by date needs of commits. Unlike a generation, none of it depends on all ancestors.
 */
interface Ancestry {
  /** No node is this high. */
  int nodeCount();

  GitId id(int node);

  long date(int node);

  /** Replaces the content of {@code out}. */
  void parents(int node, IntList out);
}
