package io.reffilter.core.work;

import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/** Shares work with an executor, without ever waiting for it to start a task. */
public final class Helpers {
  private static final int MAX_HELPERS = 3;

  private final Executor executor;

  public Helpers(Executor executor) {
    this.executor = executor;
  }

  /**
   * Runs {@code worker} here and on any helper that starts in time, and returns once none is in it.
   * Workers must draw from a shared queue, so that the calling thread alone would finish the job.
   */
  public void share(Runnable worker) {
    StampedLock door = new StampedLock();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable help =
        () -> {
          long stamp = door.tryReadLock();
          if (stamp != 0) {
            try {
              worker.run();
            } catch (RuntimeException | Error e) {
              failure.set(e);
            } finally {
              door.unlockRead(stamp);
            }
          }
        };
    try {
      offer(help);
      worker.run();
    } finally {
      // Never released, which turns latecomers away.
      door.asWriteLock().lock();
    }
    Throwable thrown = failure.get();
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }

  private void offer(Runnable help) {
    int wanted =
        Ints.constrainToRange(Runtime.getRuntime().availableProcessors() - 1, 0, MAX_HELPERS);
    try {
      for (int i = 0; i < wanted; i++) {
        executor.execute(help);
      }
    } catch (RejectedExecutionException busy) {
      // The calling thread does their share.
    }
  }
}
