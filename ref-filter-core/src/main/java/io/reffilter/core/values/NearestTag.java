package io.reffilter.core.values;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code git describe} finds for a commit. Immutable.
 *
 * @since 0.2.0
 */
public final class NearestTag {
  private final @Nullable GitText tag;
  private final int distance;
  private final GitId id;
  private final GitText text;

  private NearestTag(@Nullable GitText tag, int distance, GitId id, GitText text) {
    this.tag = tag;
    this.distance = distance;
    this.id = requireNonNull(id);
    this.text = requireNonNull(text);
  }

  /** A description from its parts; {@code tag} is null if none was found. */
  public static NearestTag of(@Nullable GitText tag, int distance, GitId id, GitText text) {
    return new NearestTag(tag, distance, id, text);
  }

  /**
   * The tag's name without {@code refs/tags/}; empty only under {@link DescribeOptions#withAlways}.
   */
  public Optional<GitText> tag() {
    return Optional.ofNullable(tag);
  }

  /** How many commits the tag lacks; 0 on the tag itself, and without one. */
  public int distance() {
    return distance;
  }

  /** The commit that is described. */
  public GitId id() {
    return id;
  }

  /** What git prints. */
  public GitText text() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NearestTag that
        && Objects.equals(tag, that.tag)
        && distance == that.distance
        && id.equals(that.id)
        && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
