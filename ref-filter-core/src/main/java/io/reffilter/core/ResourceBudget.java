package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.reffilter.core.internal.base.files.Budget;

/**
 * A joint limit on what any number of {@link RefFilter}s take from the process: memory mappings,
 * and heap that is kept between queries. When either runs short, the least recently used instances
 * drop theirs. The budget never makes a query fail: the query reads the data again, or reads it
 * without mapping.
 *
 * <p>File descriptors need no budget. None is kept, and a thread has at most two open at a time.
 *
 * <p>Thread-safe.
 *
 * @since 0.2.0
 */
public final class ResourceBudget {
  /** An eighth of what Linux allows a process by default. */
  private static final int SHARED_MAPPINGS = 8192;

  private static final ResourceBudget SHARED =
      of(SHARED_MAPPINGS, Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 4));

  final Budget budget;

  private ResourceBudget(Budget budget) {
    this.budget = budget;
  }

  /**
   * The budget of every instance that was given no other: 8,192 mappings, and a quarter of the
   * maximum heap, up to 512 MiB.
   */
  public static ResourceBudget shared() {
    return SHARED;
  }

  /** A new budget, to give to {@link RefFilter.Builder#budget}. */
  public static ResourceBudget of(int maxMappings, long maxIdleHeapBytes) {
    checkArgument(maxMappings >= 0, "maxMappings must not be negative: %s", maxMappings);
    checkArgument(
        maxIdleHeapBytes >= 0, "maxIdleHeapBytes must not be negative: %s", maxIdleHeapBytes);
    return new ResourceBudget(new Budget(maxMappings, maxIdleHeapBytes));
  }

  /** The mappings that exist now. */
  public int mappings() {
    return budget.mappings();
  }

  /** An estimate of the heap that the instances keep now. What results hold is not counted. */
  public long idleHeapBytes() {
    return budget.idleBytes();
  }
}
