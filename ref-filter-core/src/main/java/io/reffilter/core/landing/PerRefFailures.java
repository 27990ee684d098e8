package io.reffilter.core.landing;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.files.ReadFailure;
import java.util.function.BooleanSupplier;

/** Tells the failures that leave one ref in doubt from those that end the query. */
final class PerRefFailures {
  private PerRefFailures() {}

  /**
   * The reason for doubt if an object is missing, malformed or past a limit, which anyone who can
   * push can bring about. Any other failure is thrown again.
   */
  static String reasonFor(RefFilterException failure) {
    if (failure instanceof LimitExceededException || ReadFailure.isLoss(failure)) {
      return String.valueOf(failure.getMessage());
    }
    throw failure;
  }

  /**
   * Runs a quick test, and gives {@code inDoubt} if it fails to read an object. The full test that
   * follows meets the same failure, and reports it.
   */
  static boolean testOr(boolean inDoubt, BooleanSupplier test) {
    try {
      return test.getAsBoolean();
    } catch (RefFilterException e) {
      reasonFor(e);
      return inDoubt;
    }
  }
}
