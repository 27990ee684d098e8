package io.reffilter.core.internal.base.files;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Shares out file mappings, and the heap that is kept between queries, among repositories. When
 * either runs short, the least recently used repositories drop their caches. Thread-safe.
 */
public final class Budget {
  /**
   * An evicted tenant keeps the mappings that its results still read, so evicting more tenants
   * might free nothing.
   */
  private static final int MAX_EVICTIONS_PER_MAPPING = 4;

  private static final int MAPPER_IDLE_MILLIS = 100;

  /** A repository that keeps caches between queries. */
  public interface Tenant {
    /** Drops all that can be read again. Called under no lock, on any thread. */
    void dropCaches();
  }

  /**
   * JGit's commit-graphs that have been checked, held weakly. A host makes an instance for each
   * request, and would otherwise pay for the check each time.
   */
  public final Set<Object> checkedGraphs =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private final int maxMappings;
  private final long maxIdleBytes;
  private final AtomicInteger mappings = new AtomicInteger();
  private final ReferenceQueue<Tenant> abandoned = new ReferenceQueue<>();

  // The least recently used first.
  @GuardedBy("this")
  private final Set<Account> keepingHeap = new LinkedHashSet<>();

  @GuardedBy("this")
  private final Set<Account> keepingMappings = new LinkedHashSet<>();

  @GuardedBy("this")
  private long idleBytes;

  @GuardedBy("this")
  private @Nullable Cleaner cleaner;

  /** Shared, since a query maps several files in a row and a new thread for each is slow. */
  @GuardedBy("this")
  private @Nullable Executor mapper;

  public Budget(int maxMappings, long maxIdleBytes) {
    this.maxMappings = maxMappings;
    this.maxIdleBytes = maxIdleBytes;
  }

  public int mappings() {
    return mappings.get();
  }

  public synchronized long idleBytes() {
    closeAbandoned();
    return idleBytes;
  }

  /** The budget does not keep {@code tenant} alive. */
  public Account open(Tenant tenant) {
    return new Account(tenant);
  }

  boolean takeMapping() {
    return mappings.getAndUpdate(count -> Math.min(count + 1, maxMappings)) < maxMappings;
  }

  void returnMapping() {
    mappings.decrementAndGet();
  }

  /** The cleaner's thread starts with the first mapping, and ends once this budget is garbage. */
  synchronized Cleaner cleaner() {
    if (cleaner == null) {
      cleaner = Cleaner.create();
    }
    return cleaner;
  }

  /** Runs tasks on threads that no caller can interrupt, and that end soon after they go idle. */
  synchronized Executor mapper() {
    if (mapper == null) {
      mapper =
          new ThreadPoolExecutor(
              0,
              Integer.MAX_VALUE,
              MAPPER_IDLE_MILLIS,
              TimeUnit.MILLISECONDS,
              new SynchronousQueue<>(),
              Budget::newMapperThread);
    }
    return mapper;
  }

  private static Thread newMapperThread(Runnable tasks) {
    Thread thread =
        new Thread(null, tasks, "ref-filter-mapper", 0, /* inheritThreadLocals= */ false);
    thread.setDaemon(true);
    return thread;
  }

  private synchronized void closeAbandoned() {
    for (Reference<?> gone = abandoned.poll(); gone != null; gone = abandoned.poll()) {
      ((Account) gone).recordEmpty();
    }
  }

  /** One tenant's share of the budget. */
  public final class Account extends WeakReference<Tenant> {
    private volatile long heapBytes;

    private Account(Tenant tenant) {
      super(tenant, abandoned);
    }

    Budget budget() {
      return Budget.this;
    }

    /** Marks the tenant as just used, so that it is evicted last. */
    public void touch() {
      synchronized (Budget.this) {
        moveToEnd(keepingHeap);
        moveToEnd(keepingMappings);
      }
    }

    private void moveToEnd(Set<Account> accounts) {
      if (accounts.remove(this)) {
        accounts.add(this);
      }
    }

    /** Records that the tenant keeps nothing. */
    public void recordEmpty() {
      synchronized (Budget.this) {
        idleBytes -= heapBytes;
        heapBytes = 0;
        keepingHeap.remove(this);
        keepingMappings.remove(this);
      }
    }

    /**
     * Records how much heap the tenant keeps. It books an eighth too much, so that small changes
     * need not take the lock that all tenants share.
     */
    public void keep(long bytes) {
      if (bytes <= heapBytes && bytes >= heapBytes / 2) {
        return;
      }
      List<Account> evicted = new ArrayList<>();
      synchronized (Budget.this) {
        closeAbandoned();
        idleBytes += bytes + bytes / 8 - heapBytes;
        heapBytes = bytes + bytes / 8;
        keepingHeap.add(this);
        while (idleBytes > maxIdleBytes) {
          Account victim = heapBytes > maxIdleBytes ? this : keepingHeap.iterator().next();
          victim.recordEmpty();
          evicted.add(victim);
        }
      }
      for (Account victim : evicted) {
        victim.evict();
      }
    }

    /** Whether a mapping is available, after evicting a few other tenants if none was. */
    boolean hasRoomToMap() {
      for (int i = 0; i < MAX_EVICTIONS_PER_MAPPING && mappings.get() >= maxMappings; i++) {
        Account victim;
        synchronized (Budget.this) {
          victim = keepingMappings.isEmpty() ? this : keepingMappings.iterator().next();
          if (equals(victim)) {
            break;
          }
          victim.recordEmpty();
        }
        victim.evict();
      }
      synchronized (Budget.this) {
        keepingMappings.remove(this);
        keepingMappings.add(this);
      }
      return mappings.get() < maxMappings;
    }

    private void evict() {
      Tenant tenant = get();
      if (tenant != null) {
        tenant.dropCaches();
      }
    }
  }
}
