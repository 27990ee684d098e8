package io.reffilter.core.graph.index;

/**
 * A walk cannot give the answer, or no longer pays. The question is then put to the filled index.
 */
public final class WalkAbandonedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public WalkAbandonedException() {
    super(null, null, false, /* writableStackTrace= */ false);
  }
}
