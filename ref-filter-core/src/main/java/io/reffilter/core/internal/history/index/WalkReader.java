package io.reffilter.core.internal.history.index;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.MaxHeap;
import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.values.GitId;
import java.util.concurrent.locks.LockSupport;

/**
 * Reads, on all cores, the commits that a walk by date will ask for next: the unread parents of the
 * latest commits. Inflating them is most of such a walk's cost.
 */
final class WalkReader {
  /**
   * An idle thread spins this many times before it gives up, since reading a commit takes less time
   * than waking a thread.
   */
  private static final int SPINS = 4000;

  private static final long PAUSE_NANOS = 100_000;

  private final CommitIndex index;
  private final ObjectAccess objects;
  private final SpeculativeReads speculative = new SpeculativeReads();

  /** Unread commits, by the date of the child that named them. */
  @GuardedBy("this")
  private final MaxHeap unread = new MaxHeap();

  @GuardedBy("this")
  private final IntList newParents = new IntList();

  private volatile int unreadCount;
  private volatile int busyWorkers;
  private volatile int allowance;

  WalkReader(CommitIndex index, ObjectAccess objects) {
    this.index = index;
    this.objects = objects;
  }

  /** Reads one commit on this thread. One that cannot be read stays unread. */
  void read(int number, ObjectAccess own) {
    GitId id = index.idIfUnread(number);
    CommitHeader commit = id == null ? null : speculative.attempt(() -> CommitHeader.read(id, own));
    if (commit != null) {
      store(number, commit);
    }
  }

  private synchronized void store(int number, CommitHeader commit) {
    newParents.clear();
    index.store(number, commit, newParents);
    for (int i = 0; i < newParents.size(); i++) {
      unread.add(commit.time(), newParents.get(i));
    }
    unreadCount = unreadCount + newParents.size();
  }

  /** Reads at most this many commits. */
  void readSome(int count, PassContext pass) {
    allowance = count;
    try (Helpers.Job job = pass.helpers().newJob(this::help)) {
      job.recruit();
      lead(pass);
    }
  }

  private void lead(PassContext pass) {
    try {
      for (int idle = 0; allowance > 0 && (busyWorkers > 0 || unreadCount > 0); idle++) {
        if (readNext(objects, 1)) {
          pass.task().step();
          idle = 0;
        } else if (idle < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(PAUSE_NANOS);
          pass.progress().step();
        }
      }
    } finally {
      stop();
    }
  }

  private synchronized void stop() {
    allowance = 0;
  }

  /** A helper reads only while there is work for two, so the caller reads a linear history. */
  private void help() {
    ObjectAccess own = objects.fork(Integer.MAX_VALUE);
    try {
      for (int idle = 0; allowance > 0 && idle < SPINS; ) {
        idle = readNext(own, 2) ? 0 : idle + 1;
        Thread.onSpinWait();
      }
    } finally {
      own.closeCursor();
    }
  }

  private boolean readNext(ObjectAccess own, int leastWork) {
    int number = unreadCount > 0 ? take(leastWork) : NO_NODE;
    if (number == NO_NODE) {
      return false;
    }
    try {
      read(number, own);
    } finally {
      finish();
    }
    return true;
  }

  private synchronized int take(int leastWork) {
    if (allowance == 0 || unreadCount == 0 || unreadCount + busyWorkers < leastWork) {
      return NO_NODE;
    }
    allowance = allowance - 1;
    busyWorkers = busyWorkers + 1;
    unreadCount = unreadCount - 1;
    return unread.pop();
  }

  private synchronized void finish() {
    busyWorkers = busyWorkers - 1;
  }
}
