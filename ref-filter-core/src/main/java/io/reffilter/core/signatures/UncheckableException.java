package io.reffilter.core.signatures;

/** A signature may well be good, but this library or this Java cannot tell. */
final class UncheckableException extends Exception {
  private static final long serialVersionUID = 1L;

  UncheckableException(String reason) {
    super(reason);
  }
}
