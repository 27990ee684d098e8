package io.reffilter.core.internal.base.work;

import io.reffilter.core.errors.QueryCancelledException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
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

  private final @Nullable ProgressMonitor monitor;
  private final ReentrantLock monitorLock = new ReentrantLock();
  private final @Nullable Duration timeout;
  private final long timeoutNanos;
  private final long startNanos = System.nanoTime();

  /** The threads that are inside {@link #withoutTimeout}. */
  private final Set<Thread> untimed = ConcurrentHashMap.newKeySet();

  /** Whether the monitor has been told of a task. Guarded by {@link #monitorLock}. */
  private boolean hasTask;

  /** Not synchronized, because a race only moves a check by a few steps. */
  private int stepsSinceCheck;

  /** The {@code timeout}, if there is one, starts now. */
  public Progress(@Nullable ProgressMonitor monitor, @Nullable Duration timeout) {
    this.monitor = monitor;
    this.timeout = timeout;
    timeoutNanos = timeout == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout);
  }

  public void checkCancelled() {
    if (Thread.currentThread().isInterrupted() || (monitor != null && hasCancelled(monitor))) {
      throw new QueryCancelledException();
    }
    checkTimeout();
  }

  private boolean hasCancelled(ProgressMonitor monitor) {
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
    if (timeout != null
        && System.nanoTime() - startNanos >= timeoutNanos
        && !untimed.contains(Thread.currentThread())) {
      throw new QueryCancelledException(timeout);
    }
  }

  /** Runs work that the timeout does not cancel. Other threads' work still times out meanwhile. */
  public <T extends @Nullable Object> T withoutTimeout(Supplier<T> work) {
    if (timeout == null || !untimed.add(Thread.currentThread())) {
      return work.get();
    }
    try {
      return work.get();
    } finally {
      untimed.remove(Thread.currentThread());
    }
  }

  /**
   * Waits for another thread, and throws if this thread's work is cancelled meanwhile. A thread of
   * a {@link ForkJoinPool} tells its pool, because the other thread may need the pool to finish.
   */
  public void await(Wait wait) {
    try {
      // Most waits are short, and not worth the thread that a pool starts in place of this one.
      if (wait.upTo(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
        return;
      }
      Waiter waiter = new Waiter(this, wait);
      try {
        ForkJoinPool.managedBlock(waiter);
      } catch (RejectedExecutionException noThreadToSpare) {
        waiter.block();
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private record Waiter(Progress progress, Wait target) implements ForkJoinPool.ManagedBlocker {
    @Override
    public boolean block() throws InterruptedException {
      while (!target.upTo(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
        progress.checkCancelled();
      }
      return true;
    }

    @Override
    public boolean isReleasable() {
      return false;
    }
  }

  /** Wraps work for another thread, which is to be exempt from the timeout if this one is. */
  <T extends @Nullable Object> Supplier<T> handOver(Supplier<T> work) {
    return untimed.contains(Thread.currentThread()) ? () -> withoutTimeout(work) : work;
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
        if (monitor != null) {
          report(monitor);
        }
        checkCancelled();
      }
    }

    private void report(ProgressMonitor monitor) {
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
    }

    @Override
    public void close() {
      if (isReporting && monitor != null) {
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
