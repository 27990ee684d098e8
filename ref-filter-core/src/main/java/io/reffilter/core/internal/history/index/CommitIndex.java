package io.reffilter.core.internal.history.index;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.ids.IdNumbering;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the commits that queries have needed. Threads share it, and it only grows, since a
 * commit's parents never change. A walk leaves commits unfinished, as does a load that fails or is
 * cancelled. The next load that needs them finishes them.
 *
 * <p>Any number of queries fill it at once, in short steps under its lock. No step reads an object
 * or calls a monitor, so no query can hold up another.
 */
public final class CommitIndex implements AncestorReader.Index {
  private static final int UNREAD = -1;
  private static final long INCOMPLETE = 0;

  /**
   * Repeated walks cost more than filling the index once they have made this many visits, plus
   * {@link #VISITS_PER_READ} for each commit that they have read.
   */
  private static final int FREE_VISITS = 1 << 20;

  private static final int VISITS_PER_READ = 16;

  private static final int PARENTS_PER_LOCKED_STEP = 1024;

  public final CommitGraph graph;
  private final Map<GitId, List<GitId>> grafts;

  @GuardedBy("this")
  private final IdNumbering ids;

  @GuardedBy("this")
  private final IntList parentLists = new IntList();

  @GuardedBy("this")
  private final IntList parentListStarts = new IntList();

  @GuardedBy("this")
  private long[] dates = new long[16];

  @GuardedBy("this")
  private long[] generations = new long[16];

  @GuardedBy("this")
  private long visits;

  @GuardedBy("this")
  private int completeCount;

  private volatile long bytes;

  CommitIndex(ObjectFormat format, CommitGraph graph, Map<GitId, List<GitId>> grafts) {
    ids = new IdNumbering(format);
    this.graph = graph;
    this.grafts = grafts;
  }

  /** The bytes of heap that this index takes, not counting its commit-graph. */
  long bytes() {
    return bytes;
  }

  /**
   * Whether a walk is likely to answer a new question more cheaply than a load. A {@link
   * PartialHistory} needs an empty commit-graph, so that numbers equal nodes.
   */
  public synchronized boolean prefersWalking() {
    return graph.size() == 0
        && grafts.isEmpty()
        && completeCount == 0
        && visits < FREE_VISITS + (long) VISITS_PER_READ * ids.size();
  }

  int number(GitId id) {
    return nodeOf(id, new IntList());
  }

  synchronized @Nullable GitId idIfUnread(int number) {
    return parentListStarts.get(number) == UNREAD ? ids.get(number) : null;
  }

  /**
   * A commit's parents. The commit is kept in the index, since a revision such as {@code HEAD~3} is
   * often followed by a walk over the same commits.
   */
  public List<GitId> parentsKept(GitId commit, ObjectAccess objects) {
    int number = number(commit);
    IntList parents = new IntList();
    if (idIfUnread(number) != null) {
      store(number, CommitHeader.read(commit, objects), parents);
      measure();
    }
    visit(number, parents);
    return Arrays.stream(parents.toArray()).mapToObj(this::idOf).toList();
  }

  synchronized long storedDate(int number) {
    return dates[number];
  }

  /** Replaces the content of {@code out} with the parents of a commit that has been read. */
  synchronized void visit(int number, IntList out) {
    visits++;
    out.clear();
    int start = parentListStarts.get(number);
    for (int i = 1; i <= parentLists.get(start); i++) {
      out.add(parentLists.get(start + i));
    }
  }

  /** The commit's node if it is known with all its ancestors, else {@link Ancestry#NO_NODE}. */
  public int find(GitId id, Progress progress) {
    int node = graph.find(id);
    return node != NO_NODE ? node : findLoaded(id, progress);
  }

  /** Finds the nodes of the refs that the commit-graph has, faster than one by one. */
  int[] findInGraph(RefList refs) {
    return refs.positionsIn(graph, graph::findAll);
  }

  /** Like {@link #find}, for a commit that the commit-graph lacks. */
  int findLoaded(GitId id, Progress progress) {
    if (bytes == 0) {
      return NO_NODE;
    }
    progress.step();
    synchronized (this) {
      int number = ids.find(id);
      return number >= 0 && generations[number] != INCOMPLETE ? graph.size() + number : NO_NODE;
    }
  }

  /** A view that is valid for the nodes that were found or loaded before this call. */
  public Commits commits(Progress progress) {
    progress.step();
    synchronized (this) {
      return new Commits(
          ids.format,
          graph,
          ids.size(),
          completeCount == ids.size(),
          ids.words(),
          parentLists.backingArray(),
          parentListStarts.backingArray(),
          dates,
          generations);
    }
  }

  /** Reads the commits and their new ancestors. {@code refNames} names the refs in errors. */
  int[] load(
      List<GitId> commits,
      IntFunction<@Nullable String> refNames,
      ObjectAccess objects,
      PassContext pass) {
    try {
      IntList unread = new IntList();
      int[] nodes = new int[commits.size()];
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = nodeOf(commits.get(i), unread);
        pass.progress().step();
      }
      new AncestorReader(this, unread, objects).readAll(pass.helpers(), pass.task());
      for (int i = 0; i < nodes.length; i++) {
        try {
          complete(nodes[i], objects, pass);
        } catch (ObjectMissingException e) {
          throw new ObjectMissingException(e.id(), refNames.apply(i), null);
        }
      }
      return nodes;
    } finally {
      measure();
    }
  }

  public synchronized void measure() {
    bytes =
        ids.bytes()
            + 2L * Long.BYTES * dates.length
            + (long) Integer.BYTES
                * (parentLists.backingArray().length + parentListStarts.backingArray().length);
  }

  /**
   * Gives a commit and its ancestors their generations, and reads whatever is still unread. It does
   * not wait for another query that is about to read the same commit.
   */
  private void complete(int node, ObjectAccess objects, PassContext pass) {
    if (node < graph.size()) {
      return;
    }
    IntList path = new IntList();
    path.add(node - graph.size());
    while (!path.isEmpty()) {
      if (completeUntilUnread(path)) {
        IntList unread = new IntList();
        store(path.peek(), CommitHeader.read(idOf(path.peek()), objects), unread);
        new AncestorReader(this, unread, objects).readAll(pass.helpers(), pass.task());
      }
      pass.progress().steps(path.isEmpty() ? 1 : PARENTS_PER_LOCKED_STEP);
    }
  }

  /**
   * Assigns generations to the commits on the stack {@code path}, for one short step under the
   * lock. Returns whether it stopped at a commit that has yet to be read.
   */
  private synchronized boolean completeUntilUnread(IntList path) {
    for (int work = 0; work < PARENTS_PER_LOCKED_STEP && !path.isEmpty(); ) {
      int number = path.peek();
      if (parentListStarts.get(number) == UNREAD) {
        return true;
      }
      work += 1 + parentLists.get(parentListStarts.get(number));
      int pending =
          generations[number] != INCOMPLETE ? NO_NODE : completeOrFindPendingParent(number);
      if (pending == NO_NODE) {
        path.pop();
      } else if (path.size() < ids.size()) {
        path.add(pending - graph.size());
      } else {
        throw new RepositoryException(
            "grafts or replace refs make a loop in the history of " + ids.get(path.get(0)).name());
      }
    }
    return false;
  }

  private synchronized int nodeOf(GitId id, IntList unread) {
    int node = graph.find(id);
    if (node != NO_NODE) {
      return node;
    }
    int number = ids.add(id);
    if (number == parentListStarts.size()) {
      parentListStarts.add(UNREAD);
      unread.add(number);
      if (number == dates.length) {
        dates = Arrays.copyOf(dates, number * 2);
        generations = Arrays.copyOf(generations, number * 2);
      }
    }
    return graph.size() + number;
  }

  @GuardedBy("this")
  private boolean isComplete(int node) {
    return node < graph.size() || generations[node - graph.size()] != INCOMPLETE;
  }

  @Override
  public synchronized GitId idOf(int number) {
    return ids.get(number);
  }

  @Override
  public synchronized void store(int number, CommitHeader commit, IntList unread) {
    if (parentListStarts.get(number) != UNREAD) {
      return;
    }
    List<GitId> parents =
        grafts.isEmpty()
            ? commit.parents()
            : grafts.getOrDefault(ids.get(number), commit.parents());
    int start = parentLists.size();
    parentLists.add(parents.size());
    for (GitId parent : parents) {
      parentLists.add(nodeOf(parent, unread));
    }
    dates[number] = commit.time();
    parentListStarts.set(number, start);
  }

  /**
   * Returns a parent that still lacks a generation, if there is one. Otherwise it sets the commit's
   * generation to its corrected date: its own date, raised if needed to exceed every parent's
   * generation.
   */
  @GuardedBy("this")
  private int completeOrFindPendingParent(int number) {
    int start = parentListStarts.get(number);
    long generation = Math.max(dates[number], 1);
    for (int i = 1; i <= parentLists.get(start); i++) {
      int parent = parentLists.get(start + i);
      if (!isComplete(parent)) {
        return parent;
      }
      generation =
          Math.max(
              generation,
              1
                  + (parent < graph.size()
                      ? graph.generation(parent)
                      : generations[parent - graph.size()]));
    }
    generations[number] = generation;
    completeCount++;
    return NO_NODE;
  }
}
