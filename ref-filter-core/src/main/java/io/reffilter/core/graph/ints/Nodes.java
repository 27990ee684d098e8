package io.reffilter.core.graph.ints;

/** What all arrays of nodes have in common. */
public final class Nodes {
  /** Stands for a node where there is no commit. */
  public static final int NONE = -1;

  private Nodes() {}
}
