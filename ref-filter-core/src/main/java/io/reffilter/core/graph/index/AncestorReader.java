package io.reffilter.core.graph.index;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.graph.ints.IntList;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.values.GitId;
import io.reffilter.core.work.EarlyReads;
import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Reads unread commits and their ancestors in any order, on all cores. Inflating is most of the
 * cost of a history without a commit-graph, and happens outside the lock.
 */
final class AncestorReader {
  /** A few new commits are not worth waking a helper for. */
  private static final int READ_ALONE = 128;

  private static final int MAX_BATCH = 16;

  /** Where commits go. Other queries may be filling it too. */
  interface Index {
    GitId idOf(int number);

    /** Adds the numbers of parents that are new to {@code unread}. */
    void store(int number, CommitHeader commit, IntList unread);
  }

  private final Index index;

  @GuardedBy("this")
  private final IntList unread;

  private final ObjectAccess objects;
  private final Thread caller = Thread.currentThread();
  private final EarlyReads early = new EarlyReads();

  @GuardedBy("this")
  private int busyWorkers;

  @GuardedBy("this")
  private boolean stopped;

  AncestorReader(Index index, IntList unread, ObjectAccess objects) {
    this.index = index;
    this.unread = unread;
    this.objects = objects;
  }

  /** A commit that cannot be read stays unread, for the caller to report with its ref's name. */
  void readAll(Helpers helpers, Progress.Task task) {
    for (int i = 0; i < READ_ALONE; i++) {
      if (!readBatch(objects, task)) {
        return;
      }
    }
    helpers.share(
        () -> {
          ObjectAccess own = objects.fork(Integer.MAX_VALUE);

          try {
            while (readBatch(own, task)) {
              // Until nothing is left.
            }
          } finally {
            stop();
            own.release();
          }
        });
  }

  private boolean isCaller() {
    return Thread.currentThread() == caller;
  }

  private boolean readBatch(ObjectAccess own, Progress.Task task) {
    int[] numbers;
    GitId[] ids;
    synchronized (this) {
      if (!awaitWork()) {
        return false;
      }
      numbers = new int[Math.min(MAX_BATCH, (unread.size() + 1) / 2)];
      ids = new GitId[numbers.length];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = unread.pop();
        ids[i] = index.idOf(numbers[i]);
      }
      busyWorkers++;
    }
    @Nullable CommitHeader[] commits = new CommitHeader[ids.length];
    for (int i = 0; i < ids.length; i++) {
      GitId id = ids[i];
      commits[i] = early.attempt(() -> CommitHeader.read(id, own));
      if (isCaller()) {
        task.step();
      }
    }
    store(numbers, commits);
    return true;
  }

  /**
   * A helper waits until two commits are unread. A linear history is thus read by the calling
   * thread, which alone may report progress.
   */
  private synchronized boolean awaitWork() {
    try {
      while (!stopped && (isCaller() ? unread.isEmpty() && busyWorkers > 0 : unread.size() < 2)) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    return !unread.isEmpty() && !stopped;
  }

  private synchronized void store(int[] numbers, @Nullable CommitHeader[] commits) {
    for (int i = numbers.length - 1; i >= 0; i--) {
      CommitHeader commit = commits[i];
      if (commit != null) {
        index.store(numbers[i], commit, unread);
      }
    }
    busyWorkers--;

    if (unread.size() > 1 || !isCaller()) {
      notifyAll();
    }
  }

  private synchronized void stop() {
    stopped = true;
    notifyAll();
  }
}
