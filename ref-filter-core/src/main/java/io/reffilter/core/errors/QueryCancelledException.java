package io.reffilter.core.errors;

/** The progress monitor cancelled the work, or the thread was interrupted (and still is). */
public final class QueryCancelledException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  /** Creates the failure. */
  public QueryCancelledException() {
    super("the query was cancelled", null);
  }
}
