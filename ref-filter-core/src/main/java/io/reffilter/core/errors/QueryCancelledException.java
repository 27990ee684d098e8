package io.reffilter.core.errors;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.concurrent.TimeoutException;

/**
 * The progress monitor cancelled the query, its timeout passed, or the thread was interrupted. An
 * interrupted thread keeps its interrupt status.
 */
public final class QueryCancelledException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  /** Creates the failure. */
  public QueryCancelledException() {
    super("the query was cancelled", null);
  }

  /**
   * Creates the failure of a query that has outlasted its {@code timeout}. Its cause is a {@link
   * TimeoutException}.
   *
   * @since 0.4.0
   */
  public QueryCancelledException(Duration timeout) {
    super(
        "the query was cancelled by its timeout of " + MILLISECONDS.convert(timeout) + " ms",
        new TimeoutException());
  }
}
