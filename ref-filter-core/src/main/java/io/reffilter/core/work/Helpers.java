package io.reffilter.core.work;

import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.files.MappedReads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Shares work with an executor, without ever waiting for it to start a task. Thread-safe.
 *
 * <p>An executor gives no way to take a task back. So a task that has not started when its job ends
 * is emptied, and serves the next job: a stuck executor holds no result, and only a few tasks.
 */
public final class Helpers {
  private static final int MAX_HELPERS = 3;

  private final Executor executor;

  /** Tasks in the executor's queue that have no job. */
  @GuardedBy("this")
  private final Deque<Task> spare = new ArrayDeque<>();

  public Helpers(Executor executor) {
    this.executor = executor;
  }

  /**
   * Runs {@code worker} here and on any helper that starts in time, and returns once none is in it.
   * Workers must draw from a shared queue, so that the calling thread alone would finish the job.
   */
  public void share(Runnable worker) {
    Job job = new Job(worker);
    List<Task> offered = new ArrayList<>();
    try {
      offer(job, offered);
      worker.run();
    } finally {
      offered.forEach(Task::withdraw);
      // Never released, which turns latecomers away.
      job.door.asWriteLock().lock();
    }
    Throwable thrown = job.failure;
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }

  private void offer(Job job, List<Task> offered) {
    int wanted =
        Ints.constrainToRange(Runtime.getRuntime().availableProcessors() - 1, 0, MAX_HELPERS);
    try {
      while (offered.size() < wanted) {
        offered.add(taskFor(job));
      }
    } catch (RejectedExecutionException busy) {
      // The calling thread does their share.
    }
  }

  private Task taskFor(Job job) {
    Task waiting;
    synchronized (this) {
      waiting = spare.poll();
      if (waiting != null) {
        waiting.assign(job);
        return waiting;
      }
    }
    Task task = new Task();
    task.assign(job);
    executor.execute(task);
    return task;
  }

  private final class Task implements Runnable {
    @GuardedBy("Helpers.this")
    private @Nullable Job job;

    @Override
    public void run() {
      Job taken;
      synchronized (Helpers.this) {
        taken = job;
        job = null;
        spare.remove(this);
      }
      if (taken != null) {
        taken.help();
      }
    }

    void assign(Job next) {
      synchronized (Helpers.this) {
        job = next;
      }
    }

    void withdraw() {
      synchronized (Helpers.this) {
        if (job != null) {
          job = null;
          spare.add(this);
        }
      }
    }
  }

  private static final class Job {
    private final StampedLock door = new StampedLock();
    private final Runnable worker;
    private volatile @Nullable Throwable failure;

    Job(Runnable worker) {
      this.worker = worker;
    }

    void help() {
      long stamp = door.tryReadLock();
      if (stamp != 0) {
        try {
          MappedReads.guard(
              () -> {
                worker.run();
                return true;
              });
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          door.unlockRead(stamp);
        }
      }
    }
  }
}
