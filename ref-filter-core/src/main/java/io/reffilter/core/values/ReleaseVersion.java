package io.reffilter.core.values;

import com.google.common.base.Splitter;
import io.reffilter.core.text.VersionTokens;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A version as projects spell it in a tag, such as {@code v1.2}, {@code lib/v01.2.3.4-rc1} or
 * {@code widget-2.0.Final}. Immutable.
 *
 * <p>Versions sort by their numbers, and then by their qualifiers in Maven's order: {@code alpha},
 * {@code beta}, {@code milestone}, {@code rc}, {@code snapshot}, none, {@code sp}, any other word,
 * a number. The prefix and the spelling only break ties.
 *
 * @since 0.2.0
 */
public final class ReleaseVersion implements Comparable<ReleaseVersion> {
  private static final Pattern NUMBERS = Pattern.compile("\\d++(?:\\.\\d++)*+");
  private static final Pattern WORD_START = Pattern.compile("(?<![\\p{Alnum}.])[vV]?(?=\\d)");

  private final String text;
  private final int start;
  private final int numbersEnd;
  private final VersionTokens tokens;

  private ReleaseVersion(String text, int start, int numbersEnd) {
    this.text = text;
    this.start = start;
    this.numbersEnd = numbersEnd;
    tokens = new VersionTokens(text.substring(start));
  }

  /** Empty unless the part after the last {@code /} or {@code @} has a digit. */
  public static Optional<ReleaseVersion> parse(String name) {
    int from = Math.max(name.lastIndexOf('/'), name.lastIndexOf('@')) + 1;
    Matcher numbers = NUMBERS.matcher(name);
    return numbers.find(startIn(name, from))
        ? Optional.of(new ReleaseVersion(name, numbers.start(), numbers.end()))
        : Optional.empty();
  }

  /**
   * A prefix may have digits of its own, as {@code log4j-} and {@code jdk-17-tools-} do. So a
   * number that starts a word wins, and of those the first with a dot.
   */
  private static int startIn(String name, int from) {
    Matcher numbers = NUMBERS.matcher(name);
    int first = -1;
    for (Matcher word = WORD_START.matcher(name).region(from, name.length()); word.find(); ) {
      if (word.start() == from || (numbers.find(word.end()) && numbers.group().contains("."))) {
        return word.end();
      }
      first = first < 0 ? word.end() : first;
    }
    boolean dottedEarlier = numbers.find(from) && numbers.group().contains(".");
    return first < 0 || dottedEarlier ? from : first;
  }

  /** All before the first number, such as {@code lib/v}. */
  public String prefix() {
    return text.substring(0, start);
  }

  /** The numbers that dots join; there is at least one. */
  public List<BigInteger> numbers() {
    return Splitter.on('.')
        .splitToStream(text.substring(start, numbersEnd))
        .map(BigInteger::new)
        .toList();
  }

  /** All after the numbers and their separator, such as {@code rc.1}; empty if nothing follows. */
  public String qualifier() {
    boolean separated = numbersEnd < text.length() && ".-_+".indexOf(text.charAt(numbersEnd)) >= 0;
    return text.substring(numbersEnd + (separated ? 1 : 0));
  }

  /**
   * Whether the qualifier has a word that Maven sorts before a release, or one of {@code dev},
   * {@code ea}, {@code pre}, {@code preview}, {@code nightly}, {@code canary} and {@code next}.
   */
  public boolean isPreRelease() {
    return tokens.isPreRelease();
  }

  /** The numbers and the qualifier, as they were written. */
  public String withoutPrefix() {
    return text.substring(start);
  }

  @Override
  public int compareTo(ReleaseVersion other) {
    int order = tokens.compareTo(other.tokens);
    return order != 0 ? order : text.compareTo(other.text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReleaseVersion version && text.equals(version.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** The whole name. */
  @Override
  public String toString() {
    return text;
  }
}
