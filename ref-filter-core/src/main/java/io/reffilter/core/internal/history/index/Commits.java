package io.reffilter.core.internal.history.index;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.git.storage.DamagedGraphException;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;

/**
 * The commits of an index at one moment, as numbered nodes: first those of the commit-graph, then
 * those read from objects. A node that was loaded never changes, so no lock is needed.
 *
 * <p>A commit's generation is greater than that of each of its parents.
 */
public final class Commits implements Ancestry {
  private final ObjectFormat format;
  private final CommitGraph graph;
  private final int graphSize;
  private final int loadedCount;
  private final boolean allRead;
  private final int[] idWords;
  private final int[] parentLists;
  private final int[] parentListStarts;
  private final long[] dates;
  private final long[] generations;

  /**
   * For each commit, {@code parentLists} holds the count of its parents followed by their nodes.
   */
  Commits(
      ObjectFormat format,
      CommitGraph graph,
      int loadedCount,
      boolean allRead,
      int[] idWords,
      int[] parentLists,
      int[] parentListStarts,
      long[] dates,
      long[] generations) {
    this.format = format;
    this.graph = graph;
    this.graphSize = graph.size();
    this.loadedCount = loadedCount;
    this.allRead = allRead;
    this.idWords = idWords;
    this.parentLists = parentLists;
    this.parentListStarts = parentListStarts;
    this.dates = dates;
    this.generations = generations;
  }

  @Override
  public int nodeCount() {
    return graphSize + loadedCount;
  }

  /** Whether every node may be used. A walk or an unfinished load leaves some incomplete. */
  public boolean areAllRead() {
    return allRead;
  }

  @Override
  public GitId id(int node) {
    return node < graphSize
        ? graph.id(node)
        : Ids.ofWords(format, idWords, (node - graphSize) * Ids.wordCount(format));
  }

  @Override
  public long date(int node) {
    return node < graphSize ? graph.date(node) : dates[node - graphSize];
  }

  /** The date exactly as the commit states it, or -1 if that takes reading the commit. */
  public long exactDate(int node) {
    // A date that cannot be parsed is stored as zero.
    return (node >= graphSize || graph.hasWholeDate(node)) && date(node) > 0 ? date(node) : -1;
  }

  public long generation(int node) {
    return node < graphSize ? graph.generation(node) : generations[node - graphSize];
  }

  @Override
  public void parents(int node, IntList out) {
    uncheckedParents(node, out);
    long generation = generation(node);
    for (int i = 0; i < out.size(); i++) {
      checkOrder(generation, generation(out.get(i)));
    }
  }

  /**
   * Throws unless a child has a higher generation than its parent. Every pass relies on that order,
   * and checking it also rules out loops in a damaged commit-graph.
   */
  public static void checkOrder(long childGeneration, long parentGeneration) {
    if (parentGeneration >= childGeneration) {
      throw new DamagedGraphException("its generation numbers are out of order");
    }
  }

  /** Like {@link #parents}, but the caller must call {@link #checkOrder} itself. */
  public void uncheckedParents(int node, IntList out) {
    out.clear();
    if (node < graphSize) {
      graph.addParents(node, out);
    } else {
      int start = parentListStarts[node - graphSize];
      for (int i = 1; i <= parentLists[start]; i++) {
        out.add(parentLists[start + i]);
      }
    }
  }

  public long lowestGeneration(int[] nodes) {
    long lowest = Long.MAX_VALUE;
    for (int node : nodes) {
      lowest = node == NO_NODE ? lowest : Math.min(lowest, generation(node));
    }
    return lowest;
  }

  @Override
  public long graphGeneration(int node) {
    return node < graphSize ? graph.generation(node) : NOT_IN_GRAPH;
  }
}
