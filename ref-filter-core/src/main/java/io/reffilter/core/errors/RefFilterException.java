package io.reffilter.core.errors;

import org.jspecify.annotations.Nullable;

/**
 * The base class for failures of a repository, a revision, a format or a field. Its message is fit
 * to show to a user. A mistake in the calling code gives one of the JDK's exceptions instead.
 */
public class RefFilterException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates a failure; {@code cause} may be null. */
  protected RefFilterException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Leaves the cause to {@link #initCause}. */
  RefFilterException(String message) {
    super(message);
  }
}
