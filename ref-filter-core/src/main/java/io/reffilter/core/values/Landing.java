package io.reffilter.core.values;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a ref's work arrived in a base. Immutable.
 *
 * @since 0.2.0
 */
public final class Landing {
  /** How work can arrive in a base. */
  public enum Kind {
    /** The base reaches the ref's commit. */
    MERGED,
    /** The whole change, or each run of consecutive commits in it, was applied as one commit. */
    SQUASHED,
    /** Each commit was applied as a commit of its own. */
    REBASED
  }

  private final Kind kind;
  private final List<GitId> commits;

  private Landing(Kind kind, List<GitId> commits) {
    this.kind = requireNonNull(kind);
    this.commits = List.copyOf(commits);
  }

  /** A landing from its parts. */
  public static Landing of(Kind kind, List<GitId> commits) {
    return new Landing(kind, commits);
  }

  /** How it arrived. */
  public Kind kind() {
    return kind;
  }

  /** The base's commits that it landed as, in the ref's order; if merged, the ref's own commit. */
  public List<GitId> commits() {
    return commits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Landing that && kind == that.kind && commits.equals(that.commits);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, commits);
  }

  /** {@code merged}, {@code squashed} or {@code rebased}. */
  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
