package io.reffilter.core.repository;

import io.reffilter.core.refs.RefStore;
import io.reffilter.core.refs.Refs;
import io.reffilter.core.refs.RestrictedRefStore;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a backend knows of the query that it serves: where to report, when to stop, and which refs
 * the query may see.
 *
 * @param checkCancelled may be run on any thread
 * @param restriction tests a full raw name; null if all refs may be seen
 */
record QueryContext(
    Progress progress,
    Warnings warnings,
    Runnable checkCancelled,
    @Nullable Predicate<String> restriction) {
  /** Applies the restriction. Every store whose refs a caller may see must go through here. */
  Refs visibleRefs(RefStore store) {
    return new Refs(
        restriction == null ? store : new RestrictedRefStore(store, restriction, progress),
        warnings,
        progress);
  }
}
