package io.reffilter.core.internal.base.files;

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
 * A failed read of a kind that the library can act on. To a caller it is only a {@link
 * RepositoryException}.
 */
public final class ReadFailure extends RepositoryException {
  private static final long serialVersionUID = 1L;

  /** Why the read has failed. */
  public enum Kind {
    /** The bytes were read, and are wrong. Reading them again will not help. */
    DAMAGE,
    /** A tag was read intact, but what it says of its target is malformed or untrue. */
    BAD_TAG,
    /** The file has changed or been replaced since it was opened, so a new read may succeed. */
    CHANGE,
    /** The system refused the read for want of permission. */
    DENIAL,
    /** A mapped file has shrunk, so nothing that was read can be trusted. */
    MAPPING_FAULT;

    public boolean matches(RefFilterException failure) {
      return failure instanceof ReadFailure read && read.kind == this;
    }
  }

  private final Kind kind;
  private final String reason;

  /** {@code subject} is the start of the message, which {@link #reason} leaves out. */
  ReadFailure(Kind kind, String subject, String reason, @Nullable Throwable cause) {
    super(subject + reason, cause);
    this.kind = kind;
    this.reason = reason;
  }

  /** The exception to throw when reading {@code what} failed. */
  public static RefFilterException unreadable(Object what, IOException cause) {
    if (Thread.currentThread().isInterrupted()) {
      return new QueryCancelledException();
    }
    String subject = "cannot read " + what + ": ";
    if (cause instanceof AccessDeniedException) {
      return new ReadFailure(Kind.DENIAL, "", subject + "permission denied", cause);
    }
    String reason =
        cause instanceof FileSystemException named && named.getReason() != null
            ? named.getReason()
            : requireNonNullElse(cause.getMessage(), cause.toString());
    return new RepositoryException(subject + reason, cause);
  }

  public static RepositoryException damaged(Object what, String reason, @Nullable Throwable cause) {
    return new ReadFailure(Kind.DAMAGE, what + " is damaged: ", reason, cause);
  }

  public static RepositoryException badTag(String id, String reason) {
    return new ReadFailure(Kind.BAD_TAG, "tag " + id + " is damaged: ", reason, null);
  }

  public static RepositoryException changed(Path file) {
    return new ReadFailure(
        Kind.CHANGE, "", file + " changed while it was being read; run the query again", null);
  }

  /**
   * Whether the failure means that a ref leads to no object. Git skips such a ref when it answers a
   * question about history.
   */
  public static boolean isDeadEnd(RefFilterException failure) {
    return failure instanceof ObjectMissingException || Kind.BAD_TAG.matches(failure);
  }

  public static boolean isDamage(RefFilterException failure) {
    return Kind.DAMAGE.matches(failure) || Kind.BAD_TAG.matches(failure);
  }

  /** Whether an object is missing or damaged, as opposed to unreadable for the moment. */
  public static boolean isLoss(RefFilterException failure) {
    return failure instanceof ObjectMissingException || isDamage(failure);
  }

  /** The failure's message; for damage, without the leading name of the file or object. */
  public static String reason(RefFilterException failure) {
    return failure instanceof ReadFailure read ? read.reason : String.valueOf(failure.getMessage());
  }

  /** Names the public type, so that a log shows an exception that a caller can catch. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return RepositoryException.class.getName() + ": " + getMessage();
  }
}
