package io.reffilter.core.repository;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.files.Budget;
import io.reffilter.core.files.Mappings;
import io.reffilter.core.files.Stamps;
import io.reffilter.core.work.Helpers;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * What lasts between queries: the way to the repository, and caches within their bounds.
 * Thread-safe. Work runs between {@link #enter} and {@link #exit}.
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

  /** For a query that goes on reading. Call it from inside. */
  void checkMappingsNowAndThen() {
    mappings.dropStaleNowAndThen();
  }

  /** The caches for a new query, without the files that have gone. Call it from inside. */
  Caches caches(Stamps now) {
    Caches caches = kept.get();
    if (caches == null) {
      Caches fresh = new Caches(mappings, options.maxIndexBytes());
      caches = requireNonNullElse(kept.compareAndExchange(null, fresh), fresh);
    }
    account.touch();
    mappings.dropStale(now);
    caches.refFiles.dropStale(now);
    return caches;
  }

  /** {@code used} are the caches that the work may have filled. */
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
      caches.dropCheapest();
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
      dropped.readers().closeIdle();
    }
    mappings.dropUnpinned();
  }

  /** If work is under way, the last thread to leave releases everything. */
  public void close() {
    closed = true;
    mappings.close();
    dropCachesAndTellBudget();
  }

  /** A misuse by the caller, which is never reported as the failure of a field. */
  public static final class ClosedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    ClosedException() {
      super("the RefFilter is closed");
    }
  }
}
