package io.reffilter.core.internal.git;

import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.refs.RestrictedRefStore;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a backend knows of the query that it serves: where to report, when to stop, and which refs
 * the query may see.
 *
 * @param checkCancelled may be run on any thread
 * @param restriction tests a full raw name; null if all refs may be seen
 */
public record QueryContext(
    Progress progress,
    Warnings warnings,
    Runnable checkCancelled,
    @Nullable Predicate<String> restriction) {
  /** Applies the restriction. Every store whose refs a caller may see must go through here. */
  public Refs visibleRefs(RefStore store) {
    return new Refs(
        restriction == null ? store : new RestrictedRefStore(store, restriction, progress),
        warnings,
        progress);
  }
}
