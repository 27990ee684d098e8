package io.reffilter.core.internal.base.work;

import io.reffilter.core.errors.QueryCancelledException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.jspecify.annotations.Nullable;

/**
 * Reports long work to a monitor, and ends it on cancellation, interruption or a timeout. Any
 * thread that reads the query may call it; only one at a time calls the monitor.
 */
public final class Progress {
  private static final int STEPS_PER_REPORT = 1024;

  /** A monitor cannot wake a thread, so a waiting thread polls it at this interval. */
  private static final long WAIT_MILLIS = 10;

  /**
   * Something to wait for, in the manner of {@code Lock.tryLock} and {@code CountDownLatch.await}.
   */
  public interface Wait {
    boolean upTo(long time, TimeUnit unit) throws InterruptedException;
  }

  private final ProgressMonitor monitor;
  private final ReentrantLock monitorLock = new ReentrantLock();
  private final @Nullable Duration timeout;
  private final long timeoutNanos;
  private final long startNanos = System.nanoTime();

  /** Whether the monitor has been told of a task. Guarded by {@link #monitorLock}. */
  private boolean hasTask;

  /** Not synchronized, because a race only moves a check by a few steps. */
  private int stepsSinceCheck;

  public Progress(ProgressMonitor monitor) {
    this(monitor, null);
  }

  /** The {@code timeout}, if there is one, starts now. */
  public Progress(ProgressMonitor monitor, @Nullable Duration timeout) {
    this.monitor = monitor;
    this.timeout = timeout;
    timeoutNanos = timeout == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout);
  }

  public void checkCancelled() {
    if (Thread.currentThread().isInterrupted()
        || (monitor != NullProgressMonitor.INSTANCE && monitorHasCancelled())) {
      throw new QueryCancelledException();
    }
    checkTimeout();
  }

  private boolean monitorHasCancelled() {
    lockMonitor();
    try {
      return monitor.isCancelled();
    } finally {
      monitorLock.unlock();
    }
  }

  private void lockMonitor() {
    try {
      monitorLock.lockInterruptibly();
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static QueryCancelledException interrupted() {
    Thread.currentThread().interrupt();
    return new QueryCancelledException();
  }

  /** Costs nothing without a timeout, and so suits the read of a single value. */
  public void checkTimeout() {
    if (timeout != null && System.nanoTime() - startNanos >= timeoutNanos) {
      throw new QueryCancelledException(timeout);
    }
  }

  /** Waits for another thread, and throws if this thread's work is cancelled meanwhile. */
  public void await(Wait wait) {
    try {
      while (!wait.upTo(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
        checkCancelled();
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Counts a small step of work that is not worth a task of its own. */
  public void step() {
    steps(1);
  }

  /** Counts work that costs as much as {@code count} small steps. */
  public void steps(int count) {
    if (count >= STEPS_PER_REPORT - stepsSinceCheck) {
      stepsSinceCheck = 0;
      checkCancelled();
    } else {
      stepsSinceCheck += count;
    }
  }

  /**
   * Starts a task. The monitor is told of it only once it has run for many steps, and only if no
   * other task is being reported.
   */
  public Task begin(String title) {
    return new Task(title);
  }

  /** A stretch of work of unknown length, on one thread. */
  public final class Task implements AutoCloseable {
    private final String title;
    private int unreported;
    private boolean isReporting;

    private Task(String title) {
      this.title = title;
    }

    public void step() {
      if (++unreported == STEPS_PER_REPORT) {
        unreported = 0;
        report();
      }
    }

    private void report() {
      lockMonitor();
      try {
        if (!hasTask) {
          hasTask = true;
          isReporting = true;
          monitor.beginTask(title, ProgressMonitor.UNKNOWN);
        }
        if (isReporting) {
          monitor.update(STEPS_PER_REPORT);
        }
      } finally {
        monitorLock.unlock();
      }
      checkCancelled();
    }

    @Override
    public void close() {
      if (isReporting) {
        isReporting = false;
        monitorLock.lock();
        try {
          hasTask = false;
          monitor.endTask();
        } finally {
          monitorLock.unlock();
        }
      }
    }
  }
}
