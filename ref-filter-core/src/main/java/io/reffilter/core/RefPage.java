package io.reffilter.core;

import io.reffilter.core.internal.query.Pipeline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One page of a query's refs. Thread-safe. */
public final class RefPage {
  private final RefArray refs;
  private final @Nullable String nextCursor;

  RefPage(Pipeline.Page page) {
    refs = RefArray.of(page.rows());
    nextCursor = page.nextCursor();
  }

  /** The refs of this page. */
  public RefArray refs() {
    return refs;
  }

  /**
   * The cursor to pass to {@link RefQuery#pageAfter}; empty on the last page. It is safe in a URL
   * and valid in any process. It encodes the last ref's name and sort values, and does not hide
   * them.
   */
  public Optional<String> nextCursor() {
    return Optional.ofNullable(nextCursor);
  }
}
