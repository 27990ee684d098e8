package io.reffilter.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.values.GitText;
import io.reffilter.format.errors.FormatException;

/** Bounds on formats and conditions, which may come from strangers. Immutable. */
public final class FormatLimits {
  /** Parsing and rendering recurse, and this depth fits a default stack. */
  private static final int DEEPEST_NESTING = 1000;

  private static final FormatLimits DEFAULTS = new FormatLimits(1 << 20, 100, 100_000, 16 << 20);

  final int maxLength;
  final int maxNesting;
  final int maxAlignWidth;
  final int maxHeldBytes;

  private FormatLimits(int maxLength, int maxNesting, int maxAlignWidth, int maxHeldBytes) {
    checkArgument(
        maxLength >= 0 && maxNesting >= 0 && maxAlignWidth >= 0 && maxHeldBytes >= 0,
        "a limit must not be negative");
    this.maxLength = maxLength;
    this.maxNesting = maxNesting;
    this.maxAlignWidth = maxAlignWidth;
    this.maxHeldBytes = maxHeldBytes;
  }

  /** A format of 1 MiB, nesting of 100, a width of 100,000, and 16 MiB of held text. */
  public static FormatLimits defaults() {
    return DEFAULTS;
  }

  /** Sets the length of the longest format or condition, in bytes of UTF-8. */
  @CheckReturnValue
  public FormatLimits withMaxLength(int bytes) {
    return new FormatLimits(bytes, maxNesting, maxAlignWidth, maxHeldBytes);
  }

  /**
   * Sets how deeply {@code if}, {@code align} and other blocks, or the parentheses of a condition,
   * may nest, up to 1,000.
   */
  @CheckReturnValue
  public FormatLimits withMaxNesting(int depth) {
    checkArgument(
        depth <= DEEPEST_NESTING, "nesting can be at most %s: %s", DEEPEST_NESTING, depth);
    return new FormatLimits(maxLength, depth, maxAlignWidth, maxHeldBytes);
  }

  /** Sets the greatest width of an {@code align}. */
  @CheckReturnValue
  public FormatLimits withMaxAlignWidth(int cells) {
    return new FormatLimits(maxLength, maxNesting, cells, maxHeldBytes);
  }

  /**
   * Sets how much of one ref's output may be held in memory: the content of a block and its
   * replacement, the test of an {@code if}, a quoted block, or a line that is returned and not
   * written.
   */
  @CheckReturnValue
  public FormatLimits withMaxHeldBytes(int bytes) {
    return new FormatLimits(maxLength, maxNesting, maxAlignWidth, bytes);
  }

  void checkLength(String what, String source) {
    if (source.length() > maxLength || GitText.of(source).length() > maxLength) {
      throw new FormatException(
          "the " + what + " is longer than the limit of " + maxLength + " bytes (maxLength)",
          source,
          Math.min(maxLength, source.length()),
          null);
    }
  }
}
