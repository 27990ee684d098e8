package io.reffilter.core.graph;

/** A commit-graph contradicts itself. The work is then done again without it. */
final class DamagedGraphException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DamagedGraphException(String reason) {
    super(reason);
  }
}
