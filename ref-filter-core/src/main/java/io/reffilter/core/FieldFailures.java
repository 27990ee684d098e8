package io.reffilter.core;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.repository.OpenRepository;
import org.jspecify.annotations.Nullable;

/** Decides which exceptions count as a field's failure, and adds the field and ref to them. */
final class FieldFailures {
  private FieldFailures() {}

  /** False for exceptions that end the whole query, which pass through every field unchanged. */
  static boolean isOfField(RuntimeException thrown, RefArray array) {
    return !(thrown instanceof QueryCancelledException
        || thrown instanceof OpenRepository.ClosedException
        || array.columns.run.isConditionFailure(thrown));
  }

  /**
   * What to throw in place of {@code thrown}. The outermost field gives the name, since that is the
   * one that the caller wrote.
   *
   * @param ref null if the field has failed for its whole array
   */
  static RuntimeException locate(
      RuntimeException thrown, String field, RefArray array, @Nullable RefItem ref) {
    return isOfField(thrown, array)
        ? named(thrown, field, ref == null ? null : ref.name())
        : thrown;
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
  static UnknownRevisionException named(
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
