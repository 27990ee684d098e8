package io.reffilter.core.internal.base.text;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of a version stand in a name, such as {@code 2.17.1} in {@code
 * log4j-2.17.1-rc1}.
 */
public record VersionNumbers(int start, int end) {
  /** The characters that may stand between two of the numbers. */
  public static final String SEPARATORS = "._-u";

  /**
   * Matches numbers joined by dots, by underscores or by hyphens, or else one number. A group
   * joined by underscores or hyphens must not start with the digit that ends a word, as in {@code
   * libssh2_1_2} and {@code utf8-1-2}, nor end with the first number of a dotted group. One joined
   * by underscores may follow a capital, as in {@code REL9_6_1}. The number of an update, as in
   * {@code jdk8u312}, is part of the group.
   */
  private static final Pattern GROUP =
      Pattern.compile(
          "\\d++(?:\\.\\d++)*+u\\d++"
              + "|\\d++(?:\\.\\d++)++"
              + "|(?<![a-uw-z])\\d++(?:_\\d++)++(?!\\.\\d)"
              + "|(?<![a-uw-zA-UW-Z])\\d++(?:-\\d++)++(?![._]\\d)"
              + "|\\d++");

  /** How much a group looks like the version, likeliest first. In a tie the first group wins. */
  private enum Likeness {
    AFTER_LEADING_V,
    LEADING_DOTTED,
    DOTTED_AFTER_V,
    DOTTED_WORD,
    JOINED,
    AFTER_V,
    WHOLE_WORD,
    STARTS_A_WORD,
    INSIDE_A_WORD
  }

  /**
   * Finds the group of numbers, at or after {@code from}, that is likeliest to be the version; null
   * if there is no digit. A prefix such as {@code 3d-viewer-} or {@code jdk-17-tools-} has digits
   * of its own, so the first group may be the wrong one.
   */
  public static @Nullable VersionNumbers find(String name, int from) {
    Matcher group = GROUP.matcher(name);
    if (!group.find(from)) {
      return null;
    }
    int metadata = name.indexOf('+', group.end());
    VersionNumbers best = new VersionNumbers(group.start(), group.end());
    Likeness bestLikeness = best.likeness(name, from, /* first= */ true);
    while (group.find() && (metadata < 0 || group.start() < metadata)) {
      VersionNumbers next = new VersionNumbers(group.start(), group.end());
      Likeness likeness = next.likeness(name, from, /* first= */ false);
      if (likeness.compareTo(bestLikeness) < 0) {
        best = next;
        bestLikeness = likeness;
      }
    }
    return best;
  }

  private Likeness likeness(String name, int from, boolean first) {
    boolean afterV = start > from && Ascii.toLowerCase(name.charAt(start - 1)) == 'v';
    int wordStart = afterV ? start - 1 : start;
    boolean startsWord =
        wordStart == from
            || !(Character.isLetterOrDigit(name.charAt(wordStart - 1))
                || name.charAt(wordStart - 1) == '.');
    String numbers = name.substring(start, end);
    boolean joined = CharMatcher.anyOf(SEPARATORS).matchesAnyOf(numbers);
    if (!startsWord) {
      return joined && (first || numbers.contains("u")) ? Likeness.JOINED : Likeness.INSIDE_A_WORD;
    }
    if (afterV && wordStart == from) {
      return Likeness.AFTER_LEADING_V;
    }
    if (numbers.contains(".")) {
      return start == from
          ? Likeness.LEADING_DOTTED
          : afterV ? Likeness.DOTTED_AFTER_V : Likeness.DOTTED_WORD;
    }
    if (joined) {
      return Likeness.JOINED;
    }
    boolean beforeLetter = end < name.length() && Character.isLetter(name.charAt(end));
    return afterV ? Likeness.AFTER_V : beforeLetter ? Likeness.STARTS_A_WORD : Likeness.WHOLE_WORD;
  }
}
