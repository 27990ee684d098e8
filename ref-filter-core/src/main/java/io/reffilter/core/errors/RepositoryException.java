package io.reffilter.core.errors;

import org.jspecify.annotations.Nullable;

/** A repository is absent, unsupported, unreadable or damaged, or its configuration is invalid. */
public class RepositoryException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  /** Creates a failure without a cause. */
  public RepositoryException(String message) {
    super(message, null);
  }

  /** Creates a failure that keeps its cause. */
  public RepositoryException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
