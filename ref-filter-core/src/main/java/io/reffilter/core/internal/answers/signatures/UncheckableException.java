package io.reffilter.core.internal.answers.signatures;

/** Thrown when this library or this Java cannot check a signature, which may still be good. */
final class UncheckableException extends Exception {
  private static final long serialVersionUID = 1L;

  UncheckableException(String reason) {
    super(reason);
  }
}
