package io.reffilter.core.values;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code git describe --contains} finds for a commit: a tag that includes it, and the path
 * from the tag down to the commit. For {@code v2.52.0-rc0~95^2}, the tag is {@code v2.52.0-rc0} and
 * the path is {@code ~95^2}. Immutable.
 *
 * @since 0.3.0
 */
@SuppressWarnings("serial") // Only its SerialForm is written.
public final class ContainingTag implements Serializable {
  private final @Nullable GitText tag;
  private final String path;
  private final GitText text;

  private ContainingTag(@Nullable GitText tag, String path, GitText text) {
    this.tag = tag;
    this.path = requireNonNull(path);
    this.text = requireNonNull(text);
  }

  /** A description from its parts; {@code tag} is null if none was found. */
  public static ContainingTag of(@Nullable GitText tag, String path, GitText text) {
    return new ContainingTag(tag, path, text);
  }

  /**
   * The tag's name without {@code refs/tags/}; empty only under {@link DescribeOptions#withAlways}.
   * Under {@link DescribeOptions#withAllRefs} it is the name that git prints, such as {@code
   * tags/v1}, {@code main} or {@code remotes/origin/main}.
   */
  public Optional<GitText> tag() {
    return Optional.ofNullable(tag);
  }

  /**
   * The steps from the tag to the commit. On the tagged commit itself this is {@code ^0} for an
   * annotated tag, and empty for a lightweight one.
   */
  public String path() {
    return path;
  }

  /** What git prints, which is a revision for the commit. */
  public GitText text() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ContainingTag that
        && Objects.equals(tag, that.tag)
        && path.equals(that.path)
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
