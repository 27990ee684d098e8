package io.reffilter.core.internal.base.work;

import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.internal.base.files.MappedReads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares work with an executor, without ever waiting for it to start a task. The executor's threads
 * belong to the host, so a helper that finds no work must return. Thread-safe.
 *
 * <p>A task cannot be taken back from an executor. So a task that has not started when its job ends
 * is detached and reused for the next job. A stuck executor thus keeps no result in memory, and
 * queues only a few tasks.
 */
public final class Helpers {
  private static final int MAX_HELPERS = 3;

  private final Executor executor;

  /** Tasks in the executor's queue that have no job. */
  @GuardedBy("this")
  private final Deque<Helper> spare = new ArrayDeque<>();

  public Helpers(Executor executor) {
    this.executor = executor;
  }

  /**
   * Deals out the numbers below {@code count}. This thread runs {@code worker}, and so does any
   * helper that starts in time. A worker draws numbers until it gets a negative one. Once any
   * worker returns or throws, the others get no more numbers.
   */
  public void deal(int count, Consumer<IntSupplier> worker) {
    AtomicInteger next = new AtomicInteger();
    IntSupplier numbers =
        () -> {
          int number = next.getAndIncrement();
          return number < count ? number : -1;
        };
    Runnable work =
        () -> {
          try {
            worker.accept(numbers);
          } finally {
            next.set(count);
          }
        };
    try (Job job = newJob(work)) {
      if (count > 1) {
        job.recruit();
      }
      work.run();
    }
  }

  /** A job whose helpers each run {@code help}. The calling thread must be able to do it alone. */
  public Job newJob(Runnable help) {
    return new Job(help);
  }

  private final class Helper implements Runnable {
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

    boolean isWaitingFor(Job wanted) {
      synchronized (Helpers.this) {
        return job == wanted;
      }
    }

    void withdrawFrom(Job ended) {
      synchronized (Helpers.this) {
        if (job == ended) {
          job = null;
          spare.add(this);
        }
      }
    }
  }

  /** Work that helpers may join and leave. Only the thread that made it may call its methods. */
  public final class Job implements AutoCloseable {
    private final StampedLock activeHelpersLock = new StampedLock();
    private final Runnable help;
    private final List<Helper> offered = new ArrayList<>();

    /** How many more helpers may be requested. A helper that finishes frees its place. */
    private final AtomicInteger freePlaces =
        new AtomicInteger(
            Ints.constrainToRange(Runtime.getRuntime().availableProcessors() - 1, 0, MAX_HELPERS));

    private volatile @Nullable Thread recruiting;
    private volatile @Nullable Throwable failure;

    private Job(Runnable help) {
      this.help = help;
    }

    /** Requests a helper for each free place. This is very cheap while all places are taken. */
    public void recruit() {
      try {
        for (int free = freePlaces.get(); free > 0; free--) {
          freePlaces.decrementAndGet();
          offered.removeIf(helper -> !helper.isWaitingFor(this));
          offered.add(newHelper());
        }
      } catch (RejectedExecutionException busy) {
        // The place stays taken, and the calling thread does that share.
      }
    }

    private Helper newHelper() {
      synchronized (Helpers.this) {
        Helper waiting = spare.poll();
        if (waiting != null) {
          waiting.assign(this);
          return waiting;
        }
      }
      Helper helper = new Helper();
      helper.assign(this);
      recruiting = Thread.currentThread();
      try {
        executor.execute(helper);
      } finally {
        recruiting = null;
      }
      return helper;
    }

    private void help() {
      // A direct executor runs this on the calling thread, which is no help. The place stays taken.
      if (recruiting == Thread.currentThread()) {
        return;
      }
      long stamp = activeHelpersLock.tryReadLock();
      if (stamp != 0) {
        try {
          MappedReads.guard(
              () -> {
                help.run();
                return true;
              });
          freePlaces.incrementAndGet();
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          activeHelpersLock.unlockRead(stamp);
        }
      }
    }

    /** Returns once no helper is at work, and throws what any of them has thrown. */
    @Override
    public void close() {
      offered.forEach(helper -> helper.withdrawFrom(this));
      // The write lock is never released, so a helper that starts later returns at once.
      activeHelpersLock.asWriteLock().lock();
      Throwable thrown = failure;
      if (thrown != null) {
        Throwables.throwIfUnchecked(thrown);
      }
    }
  }
}
