package io.reffilter.core.files;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Makes the exceptions of a failed read, and tells their kinds apart. Callers of the library see a
 * {@link RepositoryException} for each, so the kind travels as its cause.
 */
public final class ReadFailures {
  private ReadFailures() {}

  /** The bytes were read, and are wrong. Reading them again will not help. */
  private static class Damage extends Exception {
    private static final long serialVersionUID = 1L;

    Damage(String message, @Nullable Throwable cause) {
      super(message, cause, false, false);
    }
  }

  /** A tag was read intact, but what it says of its target is malformed or untrue. */
  private static final class BadTag extends Damage {
    private static final long serialVersionUID = 1L;

    BadTag(String message) {
      super(message, null);
    }
  }

  /** The file is no longer the one that was opened. Its successor may have the answer. */
  private static final class Change extends Exception {
    private static final long serialVersionUID = 1L;

    Change(String message) {
      super(message, null, false, false);
    }
  }

  /** The exception to throw when reading {@code what} failed. */
  public static RefFilterException unreadable(Object what, IOException cause) {
    if (Thread.currentThread().isInterrupted()) {
      return new QueryCancelledException();
    }
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : cause instanceof FileSystemException named && named.getReason() != null
                ? named.getReason()
                : requireNonNullElse(cause.getMessage(), cause.toString());
    return new RepositoryException("cannot read " + what + ": " + reason, cause);
  }

  /** Whether the system refused the read for want of permission. */
  public static boolean isDenial(RefFilterException failure) {
    return failure.getCause() instanceof AccessDeniedException;
  }

  public static RepositoryException damaged(Object what, String reason, @Nullable Throwable cause) {
    return new RepositoryException(what + " is damaged: " + reason, new Damage(reason, cause));
  }

  public static RepositoryException badTag(String id, String reason) {
    return new RepositoryException("tag " + id + " is damaged: " + reason, new BadTag(reason));
  }

  /**
   * Whether the failure means that a ref leads to no object. Git skips such a ref when it answers a
   * question about history.
   */
  public static boolean isDeadEnd(RefFilterException failure) {
    return failure instanceof ObjectMissingException || failure.getCause() instanceof BadTag;
  }

  /** What is wrong, without the name of the file if it is damaged. */
  public static String reason(RefFilterException failure) {
    return String.valueOf(
        (failure.getCause() instanceof Damage damage ? damage : failure).getMessage());
  }

  public static boolean isDamage(RefFilterException failure) {
    return failure.getCause() instanceof Damage;
  }

  /** Whether an object is missing or damaged, and not just out of reach for the moment. */
  public static boolean isLoss(RefFilterException failure) {
    return failure instanceof ObjectMissingException || isDamage(failure);
  }

  public static RepositoryException changed(Path file) {
    String message = file + " changed while it was being read; run the query again";
    return new RepositoryException(message, new Change(message));
  }

  public static boolean isChange(RefFilterException failure) {
    return failure.getCause() instanceof Change;
  }
}
