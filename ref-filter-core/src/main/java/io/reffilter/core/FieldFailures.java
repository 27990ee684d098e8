package io.reffilter.core;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.repository.OpenRepository;
import org.jspecify.annotations.Nullable;

/**
 * Tells which exceptions are the failure of a field, and makes those name the field and the ref.
 */
final class FieldFailures {
  private FieldFailures() {}

  /** The other exceptions end the whole query, and pass through every field as they are. */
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
      // The revision that a standard field was made with says enough by itself.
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

  /** The result keeps the type, which callers catch, and has the original as its cause. */
  static UnknownRevisionException named(
      UnknownRevisionException failure, String field, @Nullable String ref) {
    UnknownRevisionException original =
        failure.getCause() instanceof UnknownRevisionException cause ? cause : failure;
    // Without a ref of its own, an outer field keeps the one that an inner field has named.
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
