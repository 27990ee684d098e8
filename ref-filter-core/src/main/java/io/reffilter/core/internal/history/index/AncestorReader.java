package io.reffilter.core.internal.history.index;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.values.GitId;
import org.jspecify.annotations.Nullable;

/**
 * Reads unread commits and their ancestors in any order, on all cores. Inflating is most of the
 * cost of a history without a commit-graph, and happens outside the lock.
 *
 * <p>Helpers are recruited while at least two commits are unread, and stop when there are fewer. So
 * the calling thread reads a linear history alone.
 */
final class AncestorReader {
  /** A few new commits are not worth waking a helper for. */
  private static final int READ_ALONE = 128;

  private static final int MAX_GROUP_SIZE = 16;
  private static final int LEAST_TO_SHARE = 2;

  /** A helper queues again after this many groups, so that the host's own tasks get a turn. */
  private static final int GROUPS_PER_TURN = 1024;

  /** Stores the commits that are read. Other queries may be filling it too. */
  interface Index {
    GitId idOf(int number);

    /** Stores a commit, and adds to {@code unread} those of its parents that are new. */
    void store(int number, CommitHeader commit, IntList unread);
  }

  private final Index index;

  @GuardedBy("this")
  private final IntList unread;

  private final ObjectAccess objects;
  private final Thread caller = Thread.currentThread();
  private final SpeculativeReads speculative = new SpeculativeReads();

  @GuardedBy("this")
  private int busyWorkers;

  private volatile boolean stopped;

  AncestorReader(Index index, IntList unread, ObjectAccess objects) {
    this.index = index;
    this.unread = unread;
    this.objects = objects;
  }

  /** A commit that cannot be read stays unread, for the caller to report with its ref's name. */
  void readAll(Helpers helpers, Progress.Task task) {
    for (int i = 0; i < READ_ALONE; i++) {
      if (!readGroup(objects, 1, task)) {
        return;
      }
    }
    try (Helpers.Job job = helpers.newJob(() -> help(task))) {
      try {
        for (int waiting; (waiting = awaitWork()) > 0; ) {
          if (waiting >= LEAST_TO_SHARE) {
            job.recruit();
          }
          readGroup(objects, 1, task);
        }
      } finally {
        stopped = true;
      }
    }
  }

  private void help(Progress.Task task) {
    ObjectAccess own = objects.fork(Integer.MAX_VALUE);
    try {
      int groups = 0;
      while (groups < GROUPS_PER_TURN && !stopped && readGroup(own, LEAST_TO_SHARE, task)) {
        groups++;
      }
    } catch (RuntimeException | Error e) {
      stopped = true;
      throw e;
    } finally {
      own.closeCursor();
    }
  }

  /** Reads nothing, and returns false, if fewer than {@code least} commits are unread. */
  private boolean readGroup(ObjectAccess own, int least, Progress.Task task) {
    int[] numbers;
    GitId[] ids;
    synchronized (this) {
      if (unread.size() < least || Thread.currentThread().isInterrupted()) {
        return false;
      }
      numbers = new int[Math.min(MAX_GROUP_SIZE, (unread.size() + 1) / 2)];
      ids = new GitId[numbers.length];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = unread.pop();
        ids[i] = index.idOf(numbers[i]);
      }
      busyWorkers++;
    }
    @Nullable CommitHeader[] commits = new CommitHeader[ids.length];
    try {
      for (int i = 0; i < ids.length; i++) {
        GitId id = ids[i];
        commits[i] = speculative.attempt(() -> CommitHeader.read(id, own));
        // Only the calling thread may report progress.
        if (Thread.currentThread() == caller) {
          task.step();
        }
      }
    } finally {
      store(numbers, commits);
    }
    return true;
  }

  /** Waits until a commit is unread or all helpers are idle, and returns the unread count. */
  private synchronized int awaitWork() {
    try {
      while (unread.isEmpty() && busyWorkers > 0) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return stopped || Thread.currentThread().isInterrupted() ? 0 : unread.size();
  }

  private synchronized void store(int[] numbers, @Nullable CommitHeader[] commits) {
    busyWorkers--;
    notifyAll();
    for (int i = numbers.length - 1; i >= 0; i--) {
      CommitHeader commit = commits[i];
      if (commit != null) {
        index.store(numbers[i], commit, unread);
      }
    }
  }
}
