package io.reffilter.core.values;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a reflog. Immutable.
 *
 * @since 0.2.0
 */
public final class RefMove {
  private final GitId oldId;
  private final GitId newId;
  private final Person who;
  private final GitText message;

  private RefMove(GitId oldId, GitId newId, Person who, GitText message) {
    this.oldId = requireNonNull(oldId);
    this.newId = requireNonNull(newId);
    this.who = requireNonNull(who);
    this.message = requireNonNull(message);
  }

  /** An entry from its parts. */
  public static RefMove of(GitId oldId, GitId newId, Person who, GitText message) {
    return new RefMove(oldId, newId, who, message);
  }

  /** Where the ref pointed before; zeros if it was created. */
  public GitId oldId() {
    return oldId;
  }

  /** Where the ref pointed afterwards. */
  public GitId newId() {
    return newId;
  }

  /** Who moved it, and when. */
  public Person who() {
    return who;
  }

  /** Why it moved, such as {@code commit: Fix the build}. */
  public GitText message() {
    return message;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RefMove that
        && oldId.equals(that.oldId)
        && newId.equals(that.newId)
        && who.equals(that.who)
        && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return Objects.hash(oldId, newId, who, message);
  }

  @Override
  public String toString() {
    return newId.name() + " " + message;
  }
}
