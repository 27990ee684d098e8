package io.reffilter.core.internal.base.work;

import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs reads whose failure can be ignored. If the query needs the data, it repeats the read, and
 * can then report the error with its ref's name.
 */
public final class SpeculativeReads {
  private final Thread caller = Thread.currentThread();

  /** Null if the read fails. Cancellation is rethrown, as a monitor may signal it only once. */
  public <T> @Nullable T attempt(Supplier<T> read) {
    try {
      return read.get();
    } catch (QueryCancelledException e) {
      Thread current = Thread.currentThread();
      if (current != caller && current.isInterrupted()) {
        // The executor is shutting down, which does not cancel the query.
        return null;
      }
      throw e;
    } catch (RefFilterException e) {
      return null;
    }
  }
}
