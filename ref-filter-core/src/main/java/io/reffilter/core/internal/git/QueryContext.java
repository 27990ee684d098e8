package io.reffilter.core.internal.git;

import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.Refs;

/** What a backend knows of the query that it serves. */
public interface QueryContext {
  Progress progress();

  Warnings warnings();

  /** Whether a field of another query has started this one, perhaps once for each ref. */
  boolean isNested();

  /** Throws if the query is cancelled. It may be called on any thread. */
  void checkCancelled();

  /** Applies the restriction. Every store whose refs a caller may see must go through here. */
  Refs visibleRefs(RefStore store);
}
