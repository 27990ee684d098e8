package io.reffilter.core.graph.index;

import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.graph.ints.IntList;
import io.reffilter.core.graph.ints.MaxHeap;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.values.GitId;
import io.reffilter.core.work.EarlyReads;
import org.jspecify.annotations.Nullable;

/**
 * Reads commits into an index on all cores, the parents of the latest commits first. That is the
 * order in which a walk asks for them, and roughly their order in a pack. Inflating is most of the
 * cost of a history without a commit-graph, and happens outside the lock.
 */
final class AncestorReader {
  /** A few commits are not worth waking a helper for. */
  static final int READ_ALONE = 128;

  private static final int MAX_BATCH = 16;

  /** Where commits go. Other queries may be filling it too. */
  interface Index {
    /** Null if the commit of this number has been read already. */
    @Nullable GitId idIfUnread(int number);

    /** Adds the numbers of those parents that are new to the index to {@code unread}. */
    void store(int number, CommitHeader commit, IntList unread);
  }

  private final Index index;
  private final ObjectAccess objects;
  private final Effort effort;
  private final Thread caller = Thread.currentThread();
  private final EarlyReads early = new EarlyReads();

  /** The numbers of unread commits, by the date of the child that named them. */
  @GuardedBy("this")
  private final MaxHeap unread = new MaxHeap();

  @GuardedBy("this")
  private final IntList newParents = new IntList();

  @GuardedBy("this")
  private int busyWorkers;

  /** How many more commits the workers may take. */
  @GuardedBy("this")
  private int allowance;

  AncestorReader(Index index, ObjectAccess objects, Effort effort) {
    this.index = index;
    this.objects = objects;
    this.effort = effort;
  }

  /**
   * Reads these commits and all their unread ancestors. A commit that cannot be read stays unread,
   * so that the caller can report it with the name of its ref.
   */
  void readAll(IntList numbers) {
    synchronized (this) {
      allowance = READ_ALONE;
      for (int i = 0; i < numbers.size(); i++) {
        unread.add(Long.MAX_VALUE, numbers.get(i));
      }
    }
    work(objects);
    readAhead(Integer.MAX_VALUE);
  }

  /** Reads one commit on this thread, and notes its parents for {@link #readAhead}. */
  void read(int number) {
    store(number, tryToRead(number, objects));
  }

  /** Reads at most this many of the ancestors of the commits that this reader has read. */
  void readAhead(int count) {
    synchronized (this) {
      if (unread.isEmpty()) {
        return;
      }
      allowance = count;
    }
    effort
        .helpers()
        .share(
            () -> {
              ObjectAccess own = isCaller() ? objects : objects.fork(Integer.MAX_VALUE);
              try {
                work(own);
              } finally {
                stop();
                if (!isCaller()) {
                  own.release();
                }
              }
            });
  }

  private boolean isCaller() {
    return Thread.currentThread().equals(caller);
  }

  private void work(ObjectAccess own) {
    for (int[] batch = takeBatch(); batch.length > 0; batch = takeBatch()) {
      @Nullable CommitHeader[] commits = new CommitHeader[batch.length];
      for (int i = 0; i < batch.length; i++) {
        commits[i] = tryToRead(batch[i], own);
      }
      finishBatch(batch, commits);
    }
  }

  /** Null if the commit has been read already, or cannot be read. */
  private @Nullable CommitHeader tryToRead(int number, ObjectAccess own) {
    if (isCaller()) {
      effort.task().step();
    }
    GitId id = index.idIfUnread(number);
    return id == null ? null : early.attempt(() -> CommitHeader.read(id, own));
  }

  /**
   * Empty once the work is over. A helper waits until two commits are unread, so a linear history
   * is read by the calling thread, which alone may report progress.
   */
  private synchronized int[] takeBatch() {
    try {
      while (allowance > 0
          && (isCaller() ? unread.isEmpty() && busyWorkers > 0 : unread.size() < 2)) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new int[0];
    }
    int[] batch = new int[Ints.min(MAX_BATCH, (unread.size() + 1) / 2, allowance)];
    for (int i = 0; i < batch.length; i++) {
      batch[i] = unread.pop();
    }
    allowance -= batch.length;
    busyWorkers += batch.length > 0 ? 1 : 0;
    return batch;
  }

  private synchronized void finishBatch(int[] batch, @Nullable CommitHeader[] commits) {
    for (int i = 0; i < batch.length; i++) {
      store(batch[i], commits[i]);
    }
    busyWorkers--;
    if (unread.size() > 1 || !isCaller()) {
      notifyAll();
    }
  }

  private synchronized void store(int number, @Nullable CommitHeader commit) {
    if (commit != null) {
      newParents.clear();
      index.store(number, commit, newParents);
      for (int i = 0; i < newParents.size(); i++) {
        unread.add(commit.time(), newParents.get(i));
      }
    }
  }

  private synchronized void stop() {
    allowance = 0;
    notifyAll();
  }
}
