package io.reffilter.core.errors;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.values.GitId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A revision does not name a usable object. {@link #kind} tells why, so that a server can answer
 * each case with its own status.
 */
public final class UnknownRevisionException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  /**
   * What is wrong with a revision.
   *
   * @since 0.3.0
   */
  public enum Kind {
    /** It is well formed, but the ref, object, parent, path or log entry is not there. */
    ABSENT,
    /** Its syntax is invalid, as in {@code HEAD~x}. */
    MALFORMED,
    /** It is a short id that several objects start with. */
    AMBIGUOUS,
    /** It names an object of another type than is needed, such as a blob in place of a commit. */
    WRONG_TYPE
  }

  private final String revision;

  // Both are null in an exception that an earlier release serialized.
  private final @Nullable Kind kind;
  private final String @Nullable [] candidates;

  /** Creates the failure of a {@code revision} that is {@linkplain Kind#ABSENT absent}. */
  public UnknownRevisionException(String revision, String reason) {
    this(revision, reason, Kind.ABSENT, List.of());
  }

  /**
   * Creates a failure of any kind.
   *
   * @since 0.3.0
   */
  public UnknownRevisionException(
      String revision, String reason, Kind kind, List<GitId> candidates) {
    super("cannot resolve revision '" + revision + "': " + reason);
    this.revision = revision;
    this.kind = requireNonNull(kind);
    this.candidates = candidates.stream().map(GitId::name).toArray(String[]::new);
  }

  /** The revision as the caller wrote it. */
  public String revision() {
    return revision;
  }

  /**
   * What is wrong with the revision.
   *
   * @since 0.3.0
   */
  public Kind kind() {
    return requireNonNullElse(kind, Kind.ABSENT);
  }

  /**
   * The objects that an {@linkplain Kind#AMBIGUOUS ambiguous} revision may mean, in the order of
   * their ids; empty for the other kinds, and in a restricted view.
   *
   * @since 0.3.0
   */
  public List<GitId> candidates() {
    return candidates == null ? List.of() : Stream.of(candidates).map(GitId::parse).toList();
  }
}
