package io.reffilter.core.internal.git.storage;

import io.reffilter.core.internal.base.ids.IdSequence;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.values.GitId;

/** Commits with their generations, as git or JGit stored them. It is immutable and may be empty. */
public interface CommitGraph {
  int NO_NODE = -1;

  /** Starts the reason in a warning. */
  String DAMAGED = "this commit-graph is damaged: ";

  /** How many bytes of heap this graph keeps alive. */
  long heapBytes();

  /** The number of commits. Their nodes run from 0 to one less than this. */
  int size();

  /** {@link #NO_NODE} for a commit that the graph lacks. */
  int find(GitId id);

  int[] findAll(IdSequence ids);

  GitId id(int node);

  void addParents(int node, IntList out);

  long date(int node);

  /** Whether {@link #date} is known to have lost none of its bits. */
  boolean hasWholeDate(int node);

  long generation(int node);

  /**
   * Throws {@link DamagedGraphException} if the generations are levels that are out of order
   * anywhere, as libgit2 1.9 writes them. A search stops at a low generation, and so would not meet
   * the damage.
   */
  void checkLevels(Progress progress);

  /** The work of {@link #checkLevels}, which is needed only once for a graph. */
  default void checkEveryLevel(Progress progress) {
    int[] levels = new int[size()];
    for (int node = 0; node < levels.length; node++) {
      levels[node] = (int) generation(node);
    }
    IntList parents = new IntList();
    for (int node = 0; node < levels.length; node++) {
      parents.clear();
      addParents(node, parents);
      for (int i = 0; i < parents.size(); i++) {
        if (levels[parents.get(i)] >= levels[node]) {
          throw new DamagedGraphException("its generation numbers are out of order");
        }
      }
      progress.step();
    }
  }
}
