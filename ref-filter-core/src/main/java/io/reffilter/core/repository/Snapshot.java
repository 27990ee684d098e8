package io.reffilter.core.repository;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.MappedReads;
import io.reffilter.core.files.ReadFailure;
import io.reffilter.core.values.RefWarning;
import io.reffilter.core.work.HostCode;
import io.reffilter.core.work.Memo;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One query's view of a repository, and the lock on it. Thread-safe. */
public final class Snapshot {
  private final OpenRepository repository;
  private final Progress progress;
  private final Warnings warnings;
  private final Memo memo;
  private final ReentrantLock lock = new ReentrantLock();
  private final LockedRepository repo;

  /** Set once a mapping has failed, after which nothing that was read is trusted. */
  private @Nullable RepositoryException fault;

  /** {@code restriction} tests a full raw name, and is null if all refs may be seen. */
  public Snapshot(
      OpenRepository repository,
      @Nullable Predicate<String> restriction,
      Progress progress,
      Consumer<? super RefWarning> listener) {
    this.repository = repository;
    this.progress = progress;
    memo = new Memo(progress);
    warnings =
        new Warnings(
            warning -> {
              listener.accept(warning);
              checkCancelled();
            });
    repo =
        new LockedRepository(
            repository,
            new QueryContext(
                progress,
                warnings,
                this::checkCancelled,
                restriction == null
                    ? null
                    : name -> HostCode.call("the restriction", progress, restriction::test, name)),
            memo);
  }

  /**
   * Runs {@code work} as this snapshot's only thread, with the repository held open. It must not
   * use its argument after it has returned.
   */
  public <T extends @Nullable Object> T call(Function<LockedRepository, T> work) {
    if (lock.isHeldByCurrentThread()) {
      return work.apply(repo);
    }
    if (!lock.tryLock()) {
      progress.await(lock::tryLock);
    }
    try {
      return callLocked(work);
    } finally {
      lock.unlock();
    }
  }

  private <T extends @Nullable Object> T callLocked(Function<LockedRepository, T> work) {
    repository.enter();
    try {
      if (fault != null) {
        throw fault;
      }
      // A new query checks the mappings in any case, when it takes the caches.
      if (repo.usedCaches() != null) {
        repository.checkMappingsNowAndThen();
      }
      progress.checkTimeout();
      progress.step();
      return MappedReads.guard(() -> work.apply(repo));
    } catch (RepositoryException e) {
      if (ReadFailure.Kind.MAPPING_FAULT.matches(e)) {
        fault = e;
        repository.dropCachesAndTellBudget();
      }
      throw e;
    } finally {
      leave();
    }
  }

  private void leave() {
    Caches used = repo.usedCaches();
    try {
      repo.closeCursor();
    } finally {
      repository.exit(used);
    }
  }

  /** A helper thread must not call the monitor, and is stopped by the thread that it helps. */
  private void checkCancelled() {
    if (lock.isHeldByCurrentThread()) {
      progress.checkCancelled();
    }
  }

  public RepositoryOptions options() {
    return repository.options;
  }

  /**
   * What is computed once for the whole run. A key that is computed outside {@link #call} must
   * never be asked for inside it, where waiting for another thread would block that thread.
   */
  public Memo memo() {
    return memo;
  }

  public Progress progress() {
    return progress;
  }

  public Warnings warnings() {
    return warnings;
  }
}
