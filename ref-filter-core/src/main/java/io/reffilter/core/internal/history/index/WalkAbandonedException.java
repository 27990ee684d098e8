package io.reffilter.core.internal.history.index;

/**
 * Thrown when a walk cannot give the answer, or would cost more than filling the index. The
 * question is then answered from the filled index.
 */
public final class WalkAbandonedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public WalkAbandonedException() {
    super(null, null, false, /* writableStackTrace= */ false);
  }
}
