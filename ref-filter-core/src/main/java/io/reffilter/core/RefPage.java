package io.reffilter.core;

import io.reffilter.core.internal.query.Pipeline;
import java.util.Optional;

/** One page of a query's refs. Thread-safe. */
public final class RefPage {
  private final Pipeline.Page page;

  RefPage(Pipeline.Page page) {
    this.page = page;
  }

  /** The refs of this page. */
  public RefArray refs() {
    return RefArray.of(page.rows());
  }

  /**
   * The cursor to pass to {@link RefQuery#pageAfter}; empty on the last page. It is safe in a URL
   * and valid in any process. It encodes the last ref's name and sort values, and does not hide
   * them.
   */
  public Optional<String> nextCursor() {
    return Optional.ofNullable(page.nextCursor());
  }
}
