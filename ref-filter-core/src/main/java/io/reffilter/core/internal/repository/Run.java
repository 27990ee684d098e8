package io.reffilter.core.internal.repository;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.MappedReads;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.work.HostCode;
import io.reffilter.core.internal.base.work.Memo;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.QueryContext;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.values.RefWarning;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One query's view of a repository, and the lock on it. Thread-safe. */
public final class Run {
  private final OpenRepository repository;
  private final Progress progress;
  private final Warnings warnings;
  private final Memo memo;
  private final ReentrantLock lock = new ReentrantLock();
  private final LockedRepository repo;

  /** Set when reading a mapping fails. Later calls throw it, as nothing read can be trusted. */
  private @Nullable RepositoryException fault;

  /** {@code restriction} tests a full raw name, and is null if all refs may be seen. */
  public Run(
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
   * Runs {@code work} under this snapshot's lock, with the repository held open. The {@link
   * LockedRepository} must not be used after {@code work} has returned.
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
      // The first call can skip this, since it checks the mappings when it takes the caches.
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

  /** Does nothing on a helper, which must not call the monitor. The thread it helps stops it. */
  private void checkCancelled() {
    if (lock.isHeldByCurrentThread()) {
      progress.checkCancelled();
    }
  }

  public RepositoryOptions options() {
    return repository.options;
  }

  /**
   * The values that are computed once for the whole run. Never ask inside {@link #call} for a key
   * that is computed outside it: the thread computing it may need the lock, and both would hang.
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
