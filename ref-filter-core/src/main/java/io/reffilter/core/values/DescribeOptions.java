package io.reffilter.core.values;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The options of {@code git describe} that {@code %(describe)} takes. Immutable. */
public final class DescribeOptions {
  private static final DescribeOptions DEFAULTS =
      new DescribeOptions(false, OptionalInt.empty(), List.of(), List.of());

  private final boolean lightweightTags;
  private final OptionalInt digits;
  private final List<String> patterns;
  private final List<String> excludes;

  private DescribeOptions(
      boolean lightweightTags, OptionalInt digits, List<String> patterns, List<String> excludes) {
    this.lightweightTags = lightweightTags;
    this.digits = digits;
    this.patterns = patterns;
    this.excludes = excludes;
  }

  /** Every annotated tag, and ids as long as {@code core.abbrev} says. */
  public static DescribeOptions defaults() {
    return DEFAULTS;
  }

  /** Sets whether lightweight tags count too. */
  public DescribeOptions withLightweightTags(boolean use) {
    return new DescribeOptions(use, digits, patterns, excludes);
  }

  /** Sets the least number of digits in the id; 0 gives the tag's name alone. */
  public DescribeOptions withDigits(int count) {
    checkArgument(count >= 0, "the number of digits must not be negative: %s", count);
    return new DescribeOptions(lightweightTags, OptionalInt.of(count), patterns, excludes);
  }

  /** Adds globs, of which a tag's short name must match one. */
  public DescribeOptions matching(String... globs) {
    return new DescribeOptions(lightweightTags, digits, plus(patterns, globs), excludes);
  }

  /** Adds globs, of which a tag's short name must match none. */
  public DescribeOptions excluding(String... globs) {
    return new DescribeOptions(lightweightTags, digits, patterns, plus(excludes, globs));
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
        && excludes.equals(that.excludes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(lightweightTags, digits, patterns, excludes);
  }
}
