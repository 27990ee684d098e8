package io.reffilter.core.errors;

import org.jspecify.annotations.Nullable;

/** An input is past a limit that guards memory or time. The message names the limit. */
public final class LimitExceededException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  /** Creates a failure; {@code cause} may be null. */
  public LimitExceededException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
