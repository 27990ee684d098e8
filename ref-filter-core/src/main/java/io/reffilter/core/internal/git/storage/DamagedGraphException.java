package io.reffilter.core.internal.git.storage;

/** Thrown when a commit-graph contradicts itself. The work is then done again without it. */
public final class DamagedGraphException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DamagedGraphException(String reason) {
    super(reason);
  }
}
