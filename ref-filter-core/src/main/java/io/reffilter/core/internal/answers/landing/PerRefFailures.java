package io.reffilter.core.internal.answers.landing;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.base.files.ReadFailure;
import java.util.function.BooleanSupplier;

/** Separates failures that only make one ref's answer uncertain from those that end the query. */
final class PerRefFailures {
  private PerRefFailures() {}

  /**
   * Returns the failure's message if an object is missing, malformed or over a limit. Anyone who
   * can push can cause those, so they must not end the query. Any other failure is thrown again.
   */
  static String reasonFor(RefFilterException failure) {
    if (failure instanceof LimitExceededException || ReadFailure.isLoss(failure)) {
      return String.valueOf(failure.getMessage());
    }
    throw failure;
  }

  /**
   * Runs a quick test, and gives {@code fallback} if it fails to read an object. The full test that
   * follows meets the same failure, and reports it.
   */
  static boolean testOr(boolean fallback, BooleanSupplier test) {
    try {
      return test.getAsBoolean();
    } catch (RefFilterException e) {
      reasonFor(e);
      return fallback;
    }
  }
}
