package io.reffilter.core.values;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code git describe} finds for a commit. Immutable. Two are equal if their tag, distance, id
 * and text are.
 *
 * @since 0.2.0
 */
@SuppressWarnings("serial") // Only its SerialForm is written.
public final class NearestTag implements Serializable {
  private final @Nullable GitText tag;
  private final int distance;
  private final GitId id;
  private final GitText text;
  private final @Nullable GitId taggedCommit;
  private final List<GitText> tags;

  private NearestTag(
      @Nullable GitText tag,
      int distance,
      GitId id,
      GitText text,
      @Nullable GitId taggedCommit,
      List<GitText> tags) {
    this.taggedCommit = taggedCommit;
    this.tags = List.copyOf(tags);
    this.tag = tag;
    this.distance = distance;
    this.id = requireNonNull(id);
    this.text = requireNonNull(text);
  }

  /** A description from its parts; {@code tag} is null if none was found. */
  public static NearestTag of(@Nullable GitText tag, int distance, GitId id, GitText text) {
    return new NearestTag(tag, distance, id, text, null, tag == null ? List.of() : List.of(tag));
  }

  /**
   * This description with its {@link #taggedCommit} and its {@link #tags}.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public NearestTag withTagged(GitId commit, List<GitText> tagsOnIt) {
    return new NearestTag(tag, distance, id, text, requireNonNull(commit), tagsOnIt);
  }

  /**
   * The tag's name without {@code refs/tags/}, or under {@link DescribeOptions#withAllRefs} without
   * {@code refs/}. It is empty only under {@link DescribeOptions#withAlways}.
   */
  public Optional<GitText> tag() {
    return Optional.ofNullable(tag);
  }

  /**
   * The count that git prints; 0 on the tag itself, or if there is no tag. It is the number of
   * commits that the tag lacks, but can be higher where commits have equal dates or wrong ones.
   */
  public int distance() {
    return distance;
  }

  /**
   * The commit that {@link #tag} points to; empty without a tag.
   *
   * @since 0.3.0
   */
  public Optional<GitId> taggedCommit() {
    return Optional.ofNullable(taggedCommit);
  }

  /**
   * All tags on {@link #taggedCommit} that the options and the predicate admit, in name order.
   * {@link #tag} is git's choice among them: it prefers annotated tags, and of those the latest.
   *
   * @since 0.3.0
   */
  public List<GitText> tags() {
    return tags;
  }

  /**
   * The commit that is described. This is not the tagged commit, which {@link #taggedCommit} gives.
   */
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

  private Object writeReplace() {
    return SerialForm.of(this);
  }

  private void readObject(ObjectInputStream unused) throws IOException {
    throw SerialForm.refusal();
  }
}
