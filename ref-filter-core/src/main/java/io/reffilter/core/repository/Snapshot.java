package io.reffilter.core.repository;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.MappedReads;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One query's view of a repository, and the lock on it. Thread-safe. */
public final class Snapshot {
  private final OpenRepository repository;
  private final Progress progress;
  private final Warnings warnings;
  private final ReentrantLock lock = new ReentrantLock();
  private final Contents contents;

  /** Set once a mapping has failed, after which nothing that was read is trusted. */
  private @Nullable RepositoryException fault;

  /** {@code restriction} tests a full raw name, and is null if all refs may be seen. */
  public Snapshot(
      OpenRepository repository,
      @Nullable Predicate<String> restriction,
      Progress progress,
      Warnings warnings) {
    this.repository = repository;
    this.progress = progress;
    this.warnings = warnings;
    contents =
        new Contents(
            repository,
            new Storage.Observers(progress, warnings, this::checkCancelled, restriction));
  }

  /**
   * Runs {@code work} as this snapshot's only thread, with the repository held open. It must not
   * use its argument after it has returned.
   */
  public <T extends @Nullable Object> T call(Function<Contents, T> work) {
    if (lock.isHeldByCurrentThread()) {
      return work.apply(contents);
    }
    repository.enter();
    lock.lock();
    try {
      if (fault != null) {
        throw fault;
      }
      progress.step();
      return MappedReads.guard(() -> work.apply(contents));
    } catch (RepositoryException e) {
      if (MappedReads.isFault(e)) {
        fault = e;
        repository.forget();
      }
      throw e;
    } finally {
      leave();
    }
  }

  private void leave() {
    Caches used = contents.usedCaches();
    try {
      contents.release();
    } finally {
      lock.unlock();
      repository.exit(used);
    }
  }

  /** For work outside {@link #call}, which goes on even after the repository is closed. */
  public void checkCancelledOutside() {
    if (lock.tryLock()) {
      try {
        progress.checkCancelled();
      } finally {
        lock.unlock();
      }
    }
  }

  /** A helper thread must not call the monitor, and is stopped by the thread that it helps. */
  private void checkCancelled() {
    if (lock.isHeldByCurrentThread()) {
      progress.checkCancelled();
    }
  }

  public Settings settings() {
    return repository.settings;
  }

  /** For the thread that runs the query, before any other can have its result. */
  public Progress progress() {
    return progress;
  }

  public Warnings warnings() {
    return warnings;
  }
}
