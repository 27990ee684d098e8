package io.reffilter.core.internal.query.rows;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.repository.Run;
import org.jspecify.annotations.Nullable;

/** Adds the names of the field and of the ref to a field's failure. */
public final class FieldFailures {
  private FieldFailures() {}

  /**
   * What to throw in place of {@code thrown}. The outermost field gives the name, since that is the
   * one that the caller wrote.
   *
   * @param ref null if the field has failed for its whole array
   */
  public static RuntimeException locate(
      RuntimeException thrown, String field, Run run, @Nullable String ref) {
    run.throwIfEndedBy(thrown);
    return named(thrown, field, ref);
  }

  private static RefFilterException named(
      RuntimeException failure, String field, @Nullable String ref) {
    if (failure instanceof UnknownRevisionException unknown) {
      // The message already quotes the revision that the caller gave to the standard field.
      return ref == null && unknown.getCause() == null ? unknown : named(unknown, field, ref);
    }
    if (failure instanceof ObjectMissingException missing) {
      return new ObjectMissingException(missing.id(), missing.refName().orElse(ref), field);
    }
    Throwable original = requireNonNullElse(failure.getCause(), failure);
    if (failure instanceof LimitExceededException) {
      return new LimitExceededException(
          field + (ref == null ? "" : " of " + ref) + ": " + original.getMessage(), original);
    }
    return failure instanceof FieldException inner
        ? new FieldException(field, inner.refName().orElse(ref), original)
        : new FieldException(field, ref, failure);
  }

  /** Keeps the exception's type, because callers catch it. The original becomes the cause. */
  public static UnknownRevisionException named(
      UnknownRevisionException failure, String field, @Nullable String ref) {
    UnknownRevisionException original =
        failure.getCause() instanceof UnknownRevisionException cause ? cause : failure;
    // If the outer field knows no ref, the message keeps the ref that an inner field named.
    String message = String.valueOf((ref == null ? failure : original).getMessage());
    String needed = ", needed by " + field + (ref == null ? "" : " for " + ref);
    if (message.endsWith(needed)) {
      return failure;
    }
    String beforeReason = "'" + failure.revision() + "': ";
    UnknownRevisionException located =
        new UnknownRevisionException(
            failure.revision(),
            message.substring(message.indexOf(beforeReason) + beforeReason.length()) + needed,
            failure.kind(),
            failure.candidates());
    located.initCause(original);
    return located;
  }
}
