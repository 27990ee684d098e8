package io.reffilter.core.values;

import com.google.common.collect.ImmutableList;
import com.google.errorprone.annotations.CheckReturnValue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says which local branches may be deleted: those that have landed in a base, unless there is a
 * {@linkplain CleanUpVerdict.Reason reason} to keep them. Immutable: each method that sets
 * something returns a new policy.
 *
 * <pre>{@code
 * CleanUpPolicy policy = CleanUpPolicy.defaults().protecting("demo/*").withBases("origin/next");
 * }</pre>
 *
 * <p>Under every policy, the repository's own settings protect branches too: each glob in {@code
 * reffilter.protect}, and {@code branch.<name>.deleteMerged=false}.
 *
 * @since 0.3.0
 */
public final class CleanUpPolicy {
  private static final CleanUpPolicy DEFAULTS = new CleanUpPolicy(List.of(), List.of(), true);

  private final List<String> bases;
  private final List<String> protectedGlobs;
  private final boolean defaultProtections;

  private CleanUpPolicy(
      List<String> bases, List<String> protectedGlobs, boolean defaultProtections) {
    this.bases = bases;
    this.protectedGlobs = protectedGlobs;
    this.defaultProtections = defaultProtections;
  }

  /**
   * The policy of {@code ref-filter branch-status --removable}. Its bases are those that {@code
   * RepositoryView.cleanUpBases} describes. It protects {@code main}, {@code master}, {@code
   * trunk}, {@code develop}, {@code dev}, {@code staging}, {@code stable}, {@code production}, all
   * below {@code release/}, and the branch that {@code init.defaultBranch} names.
   */
  public static CleanUpPolicy defaults() {
    return DEFAULTS;
  }

  /**
   * Sets the revisions that work must have landed in, of which any one is enough. With none, the
   * default bases apply.
   */
  @CheckReturnValue
  public CleanUpPolicy withBases(String... revisions) {
    return new CleanUpPolicy(List.of(revisions), protectedGlobs, defaultProtections);
  }

  /**
   * Also protects the branches that match any of these globs. As in {@code git branch --list}, a
   * glob is matched against the name without {@code refs/heads/}, and {@code *} matches a slash
   * too.
   */
  @CheckReturnValue
  public CleanUpPolicy protecting(String... globs) {
    return new CleanUpPolicy(
        bases,
        ImmutableList.<String>builder().addAll(protectedGlobs).add(globs).build(),
        defaultProtections);
  }

  /** Sets whether the names that {@link #defaults} lists are protected. */
  @CheckReturnValue
  public CleanUpPolicy withDefaultProtections(boolean on) {
    return new CleanUpPolicy(bases, protectedGlobs, on);
  }

  /** The revisions given to {@link #withBases}; empty if the default bases apply. */
  public List<String> bases() {
    return bases;
  }

  /** The globs given to {@link #protecting}. */
  public List<String> protectedGlobs() {
    return protectedGlobs;
  }

  /** Whether the names that {@link #defaults} lists are protected. */
  public boolean defaultProtections() {
    return defaultProtections;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CleanUpPolicy that
        && bases.equals(that.bases)
        && protectedGlobs.equals(that.protectedGlobs)
        && defaultProtections == that.defaultProtections;
  }

  @Override
  public int hashCode() {
    return Objects.hash(bases, protectedGlobs, defaultProtections);
  }

  /**
   * The settings, for people to read; the form may change.
   *
   * @since 0.5.0
   */
  @Override
  public String toString() {
    return "CleanUpPolicy[bases="
        + bases
        + ", protecting="
        + protectedGlobs
        + (defaultProtections ? "]" : ", no default protections]");
  }
}
