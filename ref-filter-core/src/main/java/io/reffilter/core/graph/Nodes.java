package io.reffilter.core.graph;

/** What all arrays of nodes have in common. */
final class Nodes {
  /** Stands for a node where there is no commit. */
  static final int NONE = -1;

  private Nodes() {}
}
