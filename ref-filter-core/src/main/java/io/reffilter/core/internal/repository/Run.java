package io.reffilter.core.internal.repository;

import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.MappedReads;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.HostCode;
import io.reffilter.core.internal.base.work.Memo;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.QueryContext;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.refs.RestrictedRefStore;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One run of a query: its view of the repository, the lock on that, and its memo, progress and
 * warnings. Thread-safe.
 */
public final class Run implements QueryContext {
  private final OpenRepository repository;
  final @Nullable Predicate<@Raw String> restriction;
  private final Progress progress;
  private final Warnings warnings;
  private final Memo memo;
  private final ReentrantLock lock = new ReentrantLock();
  private final LockedRepository repo;

  /** Set when reading a mapping fails. Later calls throw it, as nothing read can be trusted. */
  private @Nullable RepositoryException fault;

  /** What the restriction has said of each name. The lock guards it. */
  private final Map<@Raw String, Boolean> permissions = new HashMap<>();

  private volatile @Nullable RuntimeException conditionFailure;

  private final boolean isNested;

  /**
   * @param restriction tests a full name; null if all refs may be seen
   * @param asker the run whose field has started this one, and that gets its warnings too
   */
  public Run(
      OpenRepository repository,
      @Nullable Predicate<@Raw String> restriction,
      Oversight oversight,
      @Nullable Run asker) {
    isNested = asker != null;
    this.repository = repository;
    this.restriction = restriction;
    progress = new Progress(oversight.monitor(), oversight.timeout());
    memo = new Memo(progress);
    warnings =
        new Warnings(
            warning -> {
              oversight.listener().accept(warning);
              if (asker != null) {
                asker.warnings.add(warning.subject(), warning.message());
              }
              checkCancelled();
            });
    repo = new LockedRepository(repository, this);
  }

  /**
   * Runs {@code work} under this run's lock, with the repository held open. The {@link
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
  @Override
  public void checkCancelled() {
    if (lock.isHeldByCurrentThread()) {
      progress.checkCancelled();
    }
  }

  @Override
  public Refs visibleRefs(RefStore store) {
    Predicate<@Raw String> test = restriction;
    if (test == null) {
      return new Refs(store, warnings, progress);
    }
    Function<@Raw String, Boolean> ask =
        name -> HostCode.call("the restriction", progress, test::test, name);
    Predicate<@Raw String> allowed = name -> permissions.computeIfAbsent(name, ask);
    return new Refs(new RestrictedRefStore(store, allowed, progress), warnings, progress);
  }

  public void noteConditionFailure(RuntimeException failure) {
    conditionFailure = failure;
  }

  /**
   * Throws an exception again if it ends the whole query, since no field may then add its name to
   * it or recover from it. That includes the failure of a condition, which a field meets if it
   * needs its whole array.
   */
  @SuppressWarnings("ReferenceEquality")
  public void throwIfEndedBy(RuntimeException thrown) {
    if (thrown instanceof QueryCancelledException
        || thrown instanceof OpenRepository.ClosedException
        || thrown == conditionFailure) {
      throw thrown;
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

  @Override
  public boolean isNested() {
    return isNested;
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public Warnings warnings() {
    return warnings;
  }
}
