package io.reffilter.core.values;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import com.google.errorprone.annotations.CheckReturnValue;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The options of {@code git describe} that {@code %(describe)} takes. Immutable. */
@SuppressWarnings("serial") // Only its SerialForm is written.
public final class DescribeOptions implements Serializable {
  private static final DescribeOptions DEFAULTS =
      new DescribeOptions(false, OptionalInt.empty(), List.of(), List.of(), Set.of());

  private final boolean lightweightTags;
  private final OptionalInt digits;
  private final List<String> patterns;
  private final List<String> excludes;
  private final Set<Flag> flags;

  private enum Flag {
    FIRST_PARENT,
    LONG,
    ALWAYS,
    ALL_REFS
  }

  private DescribeOptions(
      boolean lightweightTags,
      OptionalInt digits,
      List<String> patterns,
      List<String> excludes,
      Set<Flag> flags) {
    this.flags = flags;
    this.lightweightTags = lightweightTags;
    this.digits = digits;
    this.patterns = patterns;
    this.excludes = excludes;
  }

  /** The defaults: all annotated tags count, and ids are as long as {@code core.abbrev} says. */
  public static DescribeOptions defaults() {
    return DEFAULTS;
  }

  /** Sets whether lightweight tags count too. */
  @CheckReturnValue
  public DescribeOptions withLightweightTags(boolean use) {
    return new DescribeOptions(use, digits, patterns, excludes, flags);
  }

  /**
   * Sets the least number of digits in the id; 0 gives the tag's name alone.
   *
   * @throws IllegalArgumentException if {@code count} is negative
   */
  @CheckReturnValue
  public DescribeOptions withDigits(int count) {
    checkArgument(count >= 0, "the number of digits must not be negative: %s", count);
    return new DescribeOptions(lightweightTags, OptionalInt.of(count), patterns, excludes, flags);
  }

  /** Adds globs. A tag counts only if its short name matches one of them. */
  @CheckReturnValue
  public DescribeOptions matching(String... globs) {
    return new DescribeOptions(lightweightTags, digits, plus(patterns, globs), excludes, flags);
  }

  /** Adds globs. A tag does not count if its short name matches any of them. */
  @CheckReturnValue
  public DescribeOptions excluding(String... globs) {
    return new DescribeOptions(lightweightTags, digits, patterns, plus(excludes, globs), flags);
  }

  /**
   * Sets whether only first parents are followed, so that no tag of a merged branch counts.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public DescribeOptions withFirstParent(boolean on) {
    return with(Flag.FIRST_PARENT, on);
  }

  /**
   * Whether only first parents are followed.
   *
   * @since 0.2.0
   */
  public boolean firstParent() {
    return flags.contains(Flag.FIRST_PARENT);
  }

  /**
   * Sets whether the distance and the id are printed even on the tag itself. It has no effect if
   * the number of digits is 0.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public DescribeOptions withLong(boolean on) {
    return with(Flag.LONG, on);
  }

  /**
   * Whether the distance and the id are always printed.
   *
   * @since 0.2.0
   */
  public boolean isLong() {
    return flags.contains(Flag.LONG);
  }

  /**
   * Sets whether a commit without a tag is described by its short id.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public DescribeOptions withAlways(boolean on) {
    return with(Flag.ALWAYS, on);
  }

  /**
   * Whether a commit without a tag is described by its short id.
   *
   * @since 0.2.0
   */
  public boolean always() {
    return flags.contains(Flag.ALWAYS);
  }

  /**
   * Sets whether branches and all other refs count too, as in {@code git describe --all}. Names
   * then lack only {@code refs/}, as {@code heads/main} and {@code tags/v1.0} do.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public DescribeOptions withAllRefs(boolean on) {
    return with(Flag.ALL_REFS, on);
  }

  /**
   * Whether all refs count.
   *
   * @since 0.3.0
   */
  public boolean allRefs() {
    return flags.contains(Flag.ALL_REFS);
  }

  private DescribeOptions with(Flag flag, boolean on) {
    Set<Flag> changed = on ? Sets.union(flags, Set.of(flag)) : Sets.difference(flags, Set.of(flag));
    return new DescribeOptions(lightweightTags, digits, patterns, excludes, Set.copyOf(changed));
  }

  private static List<String> plus(List<String> list, String[] more) {
    return ImmutableList.<String>builder().addAll(list).add(more).build();
  }

  /** Whether lightweight tags count. */
  public boolean lightweightTags() {
    return lightweightTags;
  }

  /** The least number of digits; empty for the configured length. */
  public OptionalInt digits() {
    return digits;
  }

  /** The globs given to {@link #matching}. */
  public List<String> patterns() {
    return patterns;
  }

  /** The globs given to {@link #excluding}. */
  public List<String> excludes() {
    return excludes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DescribeOptions that
        && lightweightTags == that.lightweightTags
        && digits.equals(that.digits)
        && patterns.equals(that.patterns)
        && excludes.equals(that.excludes)
        && flags.equals(that.flags);
  }

  @Override
  public int hashCode() {
    return Objects.hash(lightweightTags, digits, patterns, excludes, flags);
  }

  /**
   * The options, for people to read; the form may change.
   *
   * @since 0.5.0
   */
  @Override
  public String toString() {
    return String.format(
        "DescribeOptions[lightweightTags=%s, digits=%s, matching=%s, excluding=%s, flags=%s]",
        lightweightTags,
        digits.isPresent() ? digits.getAsInt() : "default",
        patterns,
        excludes,
        new TreeSet<>(flags));
  }

  private Object writeReplace() {
    return SerialForm.of(this);
  }

  private void readObject(ObjectInputStream unused) throws IOException {
    throw SerialForm.refusal();
  }
}
