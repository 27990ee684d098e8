package io.reffilter.core.internal.jgit;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Calls JGit, or a host's wrapper of it, and turns whatever it throws into our exceptions. */
final class JGitCalls {
  /** A call into JGit. */
  interface Call<T extends @Nullable Object> {
    T run() throws IOException;
  }

  private JGitCalls() {}

  /** {@code what} is the thing that is read, for the message. */
  static <T extends @Nullable Object> T read(Object what, Call<T> call) {
    try {
      return call.run();
    } catch (IOException | RuntimeException e) {
      throw failure(what, e);
    }
  }

  static RefFilterException failure(Object what, Exception thrown) {
    if (thrown instanceof RefFilterException own) {
      return own;
    }
    Exception cause =
        thrown instanceof UncheckedIOException unchecked
            ? requireNonNull(unchecked.getCause())
            : thrown;
    if (cause instanceof IOException failed) {
      return ReadFailure.unreadable(what, failed);
    }
    return Thread.currentThread().isInterrupted()
        ? new QueryCancelledException()
        : new RepositoryException("cannot read " + what + ": " + cause, cause);
  }
}
