package io.reffilter.core.internal.git.storage;

import io.reffilter.core.internal.base.ids.IdSequence;
import io.reffilter.core.internal.base.ints.IntList;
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
}
