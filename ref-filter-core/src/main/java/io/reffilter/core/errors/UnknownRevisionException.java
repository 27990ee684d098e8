package io.reffilter.core.errors;

/** A revision is malformed, ambiguous, names nothing, or names the wrong type of object. */
public final class UnknownRevisionException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  private final String revision;

  /** Creates the failure of {@code revision}. */
  public UnknownRevisionException(String revision, String reason) {
    super("cannot resolve revision '" + revision + "': " + reason, null);
    this.revision = revision;
  }

  /** The revision as the caller wrote it. */
  public String revision() {
    return revision;
  }
}
