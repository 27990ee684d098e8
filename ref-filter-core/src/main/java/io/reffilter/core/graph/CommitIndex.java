package io.reffilter.core.graph;

import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.work.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Numbers the commits that queries have needed. It only grows, since a commit's parents never
 * change, and is shared by threads. A load that fails or is cancelled leaves work that the next one
 * resumes.
 */
final class CommitIndex {
  private static final int UNREAD = -1;
  private static final long INCOMPLETE = 0;

  private final CommitGraph graph;
  private final Map<ObjectId, List<ObjectId>> grafts;
  private final ReentrantLock lock = new ReentrantLock();
  private final IdNumbering ids = new IdNumbering();
  private final IntList parentLists = new IntList();
  private final IntList parentListStarts = new IntList();
  private long[] dates = new long[16];
  private long[] generations = new long[16];
  private volatile long bytes;

  CommitIndex(CommitGraph graph, Map<ObjectId, List<ObjectId>> grafts) {
    this.graph = graph;
    this.grafts = grafts;
  }

  /** The heap that this index takes; the commit-graph is mapped, and takes none. */
  long bytes() {
    return bytes;
  }

  /** The commit's node if it is known with all its ancestors, else {@link History#NONE}. */
  int find(ObjectId id, Progress progress) {
    int node = graph.find(id);
    if (node != History.NONE || bytes == 0) {
      return node;
    }
    acquire(progress);
    try {
      int number = ids.find(id);
      return number >= 0 && generations[number] != INCOMPLETE
          ? graph.size() + number
          : History.NONE;
    } finally {
      lock.unlock();
    }
  }

  /** Valid for the nodes that were found or loaded before this call. */
  Commits commits(Progress progress) {
    acquire(progress);
    try {
      return new Commits(
          graph,
          ids.words(),
          parentLists.backingArray(),
          parentListStarts.backingArray(),
          dates,
          generations);
    } finally {
      lock.unlock();
    }
  }

  /** Another thread may be loading a long history, and the wait for it must be cancellable too. */
  private void acquire(Progress progress) {
    try {
      while (!lock.tryLock(50, TimeUnit.MILLISECONDS)) {
        progress.checkCancelled();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new QueryCancelledException();
    }
  }

  /** Reads a commit and whichever of its ancestors are new. */
  int load(ObjectId commit, ObjectAccess objects, Progress progress, Progress.Task task) {
    acquire(progress);
    try {
      int node = nodeOf(commit);
      IntList path = new IntList();
      if (!isComplete(node)) {
        path.add(node - graph.size());
      }
      while (!path.isEmpty()) {
        int number = path.peek();
        if (parentListStarts.get(number) == UNREAD) {
          read(number, objects);
          task.step();
        }
        int pending = completeOrFindPendingParent(number);
        if (pending == History.NONE) {
          path.pop();
        } else if (path.size() < ids.size()) {
          path.add(pending - graph.size());
        } else {
          throw new RepositoryException(
              "grafts or replace refs make a loop in the history of " + commit.name());
        }
      }
      return node;
    } finally {
      bytes =
          ids.bytes()
              + 2L * Long.BYTES * dates.length
              + (long) Integer.BYTES
                  * (parentLists.backingArray().length + parentListStarts.backingArray().length);
      lock.unlock();
    }
  }

  private int nodeOf(ObjectId id) {
    int node = graph.find(id);
    if (node != History.NONE) {
      return node;
    }
    int number = ids.add(id);
    if (number == parentListStarts.size()) {
      parentListStarts.add(UNREAD);
      if (number == dates.length) {
        dates = Arrays.copyOf(dates, number * 2);
        generations = Arrays.copyOf(generations, number * 2);
      }
    }
    return graph.size() + number;
  }

  private boolean isComplete(int node) {
    return node < graph.size() || generations[node - graph.size()] != INCOMPLETE;
  }

  private void read(int number, ObjectAccess objects) {
    ObjectId id = ids.get(number);
    GitObject commit = objects.readHeaders(id);
    if (commit.type() != ObjectType.COMMIT) {
      throw new RepositoryException(
          "object " + id.name() + " is used as a parent, but is a " + commit.type());
    }
    List<ObjectId> parents = grafts.getOrDefault(id, commit.parents());
    int start = parentLists.size();
    parentLists.add(parents.size());
    for (ObjectId parent : parents) {
      parentLists.add(nodeOf(parent));
    }
    dates[number] = commit.creationTime();
    parentListStarts.set(number, start);
  }

  /** The generation is a corrected date: the commit's own, or one more than its latest parent's. */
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
    return History.NONE;
  }
}
