package io.reffilter.core.internal.repository;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.internal.base.files.Budget;
import io.reffilter.core.internal.base.files.Mappings;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.git.RepositoryOptions;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * The state that lasts between queries: the backend opener, and caches of bounded size.
 * Thread-safe. All work must run between {@link #enter} and {@link #exit}.
 */
public final class OpenRepository implements Budget.Tenant {
  final RepositoryOptions options;
  final Helpers helpers;
  final BackendOpener backendOpener;
  private final Budget.Account account;
  private final Mappings mappings;
  private final AtomicReference<@Nullable Caches> kept = new AtomicReference<>();
  private volatile boolean closed;

  private OpenRepository(RepositoryOptions options, BackendOpener backendOpener) {
    this.options = options;
    this.backendOpener = backendOpener;
    helpers = new Helpers(options.executor());
    account = options.budget().open(this);
    mappings = new Mappings(account);
  }

  public static OpenRepository find(RepositoryOptions options) {
    return new OpenRepository(options, BackendOpener.byDiscovery(options));
  }

  public static OpenRepository borrow(Repository repository, RepositoryOptions options) {
    return new OpenRepository(options, BackendOpener.to(repository, options));
  }

  void enter() {
    if (!mappings.enter()) {
      throw new ClosedException();
    }
  }

  /** Drops stale mappings now and then during a query. Call it only after {@link #enter}. */
  void checkMappingsNowAndThen() {
    mappings.dropStaleNowAndThen();
  }

  /** The caches for a new query, with stale files dropped. Call it only after {@link #enter}. */
  Caches caches(Stamps now) {
    Caches caches = kept.get();
    if (caches == null) {
      Caches fresh = new Caches(mappings, options.maxIndexBytes(), options.budget());
      caches = requireNonNullElse(kept.compareAndExchange(null, fresh), fresh);
    }
    account.touch();
    now.trusting(caches.disk.trust().others());
    mappings.dropStale(now);
    caches.disk.refFiles.dropStale(now);
    return caches;
  }

  /** Ends the work, and keeps {@code used}, the caches that it may have filled, within bounds. */
  void exit(@Nullable Caches used) {
    try {
      if (used != null && used.equals(kept.get())) {
        keepWithinBounds(used);
      }
    } finally {
      mappings.exit();
    }
  }

  private void keepWithinBounds(Caches caches) {
    long bytes = caches.heapBytes();
    if (bytes > options.maxIndexBytes()) {
      caches.disk.dropCheapest();
      bytes = caches.heapBytes();
    }
    if (closed || bytes > options.maxIndexBytes()) {
      dropCachesAndTellBudget();
    } else {
      account.keep(bytes);
    }
  }

  void dropCachesAndTellBudget() {
    account.recordEmpty();
    dropCaches();
  }

  @Override
  public void dropCaches() {
    Caches dropped = kept.getAndSet(null);
    if (dropped != null) {
      dropped.disk.readers().closeIdle();
    }
    mappings.dropUnpinned();
  }

  /** If work is under way, the last thread to leave drops everything. */
  public void close() {
    closed = true;
    mappings.close();
    dropCachesAndTellBudget();
  }

  /** Thrown on use after closing. It ends the query, and is never reported as a field failure. */
  static final class ClosedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    ClosedException() {
      super("the RefFilter is closed");
    }
  }
}
