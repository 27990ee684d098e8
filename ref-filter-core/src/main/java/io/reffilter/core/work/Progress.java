package io.reffilter.core.work;

import io.reffilter.core.errors.QueryCancelledException;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.jspecify.annotations.Nullable;

/**
 * Reports long work to a monitor, and ends it on cancellation or interruption. One thread at a
 * time.
 */
public final class Progress {
  private static final int STEPS_PER_REPORT = 1024;

  private final ProgressMonitor monitor;
  private @Nullable Task reporting;
  private int stepsSinceCheck;

  public Progress(ProgressMonitor monitor) {
    this.monitor = monitor;
  }

  public void checkCancelled() {
    if (Thread.currentThread().isInterrupted() || monitor.isCancelled()) {
      throw new QueryCancelledException();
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
   * The monitor hears of the task only once it has proved long, and only if no other is running.
   */
  public Task begin(String title) {
    return new Task(title);
  }

  /** A stretch of work of unknown length. */
  public final class Task implements AutoCloseable {
    private final String title;
    private int unreported;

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
      if (reporting == null) {
        reporting = this;
        monitor.beginTask(title, ProgressMonitor.UNKNOWN);
      }
      if (reporting == this) {
        monitor.update(STEPS_PER_REPORT);
      }
      checkCancelled();
    }

    @Override
    public void close() {
      if (reporting == this) {
        reporting = null;
        monitor.endTask();
      }
    }
  }
}
