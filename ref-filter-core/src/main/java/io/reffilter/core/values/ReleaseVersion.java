package io.reffilter.core.values;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Comparators;
import io.reffilter.core.internal.base.text.VersionNumbers;
import io.reffilter.core.internal.base.text.VersionQualifier;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A version as projects spell it in a tag, such as {@code v1.2}, {@code lib/v01.2.3.4-rc1}, {@code
 * curl-7_8_1} or {@code widget-2.0.Final}. Immutable.
 *
 * <p>Versions sort by their numbers, and then by their qualifiers. A version is a pre-release
 * exactly if it sorts before its release. These are in order:
 *
 * <pre>{@code
 * 1.0.dev1  1.0-alpha  1.0b2  1.0-develop.1  1.0-M1  1.0-pre1  1.0-rc1  1.0-SNAPSHOT   pre-releases
 * 1.0  1.0+build.5  1.0.Final                                                          the release
 * 1.0-sp1  1.0a  1.0p1  1.0.post1  1.0-1                                               its patches
 * }</pre>
 *
 * <p>The prefix, the spelling, and build metadata after a {@code +} only break ties.
 *
 * @since 0.2.0
 */
@SuppressWarnings("serial") // Only its SerialForm is written.
public final class ReleaseVersion implements Comparable<ReleaseVersion>, Serializable {
  private static final Comparator<ReleaseVersion> PRECEDENCE =
      Comparator.<ReleaseVersion, Iterable<String>>comparing(
              version -> version.significantNumbers,
              Comparators.lexicographical(
                  Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())))
          .thenComparing(version -> version.qualifier);

  private static final Comparator<ReleaseVersion> ORDER =
      PRECEDENCE
          .thenComparing(version -> version.metadataStart > version.numbersEnd)
          .thenComparing(version -> version.metadataStart < version.text.length())
          .thenComparing(
              version -> new VersionQualifier(version.text.substring(version.metadataStart)))
          .thenComparing(version -> version.text);

  private final String text;
  private final int start;
  private final int numbersEnd;
  private final int metadataStart;

  /** The numbers without leading zeros or trailing zero parts, so that 1.02.0 sorts as 1.2. */
  private final List<String> significantNumbers = new ArrayList<>();

  private final VersionQualifier qualifier;

  private ReleaseVersion(String text, int start, int numbersEnd) {
    this.text = text;
    this.start = start;
    this.numbersEnd = numbersEnd;
    int plus = text.indexOf('+', numbersEnd);
    metadataStart = plus < 0 ? text.length() : plus;
    qualifier = new VersionQualifier(text.substring(numbersEnd, metadataStart));
    writtenNumbers().map(CharMatcher.is('0')::trimLeadingFrom).forEach(significantNumbers::add);
    while (!significantNumbers.isEmpty()
        && significantNumbers.get(significantNumbers.size() - 1).isEmpty()) {
      significantNumbers.remove(significantNumbers.size() - 1);
    }
  }

  /** Parses a name. Empty unless the part after the last {@code /} or {@code @} has a digit. */
  public static Optional<ReleaseVersion> parse(String name) {
    int from = Math.max(name.lastIndexOf('/'), name.lastIndexOf('@')) + 1;
    return Optional.ofNullable(VersionNumbers.find(name, from))
        .map(numbers -> new ReleaseVersion(name, numbers.start(), numbers.end()));
  }

  private Stream<String> writtenNumbers() {
    return Splitter.on(CharMatcher.anyOf(VersionNumbers.SEPARATORS))
        .splitToList(text.substring(start, numbersEnd))
        .stream();
  }

  /** The text before the first number, such as {@code lib/v}. */
  public String prefix() {
    return text.substring(0, start);
  }

  /**
   * The numbers, of which there is at least one. In the name they are separated by dots,
   * underscores, hyphens or the {@code u} of {@code 8u312}.
   */
  public List<BigInteger> numbers() {
    return writtenNumbers().map(BigInteger::new).toList();
  }

  /** The text after the numbers and their separator, such as {@code rc.1}; may be empty. */
  public String qualifier() {
    boolean separated = numbersEnd < text.length() && ".-_+".indexOf(text.charAt(numbersEnd)) >= 0;
    return text.substring(numbersEnd + (separated ? 1 : 0));
  }

  /**
   * Whether this sorts before its release. It does if the qualifier has one of the words {@code
   * dev}, {@code alpha}, {@code beta}, {@code canary}, {@code ea}, {@code milestone}, {@code next},
   * {@code nightly}, {@code pre}, {@code preview}, {@code rc} and {@code snapshot}, or a short form
   * such as {@code b2}, or an unknown word after a hyphen. The words {@code Final}, {@code GA},
   * {@code RELEASE}, {@code stable}, {@code lts}, {@code r}, {@code sp}, {@code post} and {@code p}
   * are known, and mark no pre-release.
   */
  public boolean isPreRelease() {
    return qualifier.isPreRelease();
  }

  /** The numbers and the qualifier, as they were written. */
  public String withoutPrefix() {
    return text.substring(start);
  }

  /**
   * Like {@link #compareTo}, without breaking ties: {@code v2.0}, {@code 2.0.0} and {@code
   * 2.0.Final} are equal.
   *
   * @since 0.5.0
   */
  public int comparePrecedence(ReleaseVersion other) {
    return PRECEDENCE.compare(this, other);
  }

  @Override
  public int compareTo(ReleaseVersion other) {
    return ORDER.compare(this, other);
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

  private Object writeReplace() {
    return SerialForm.of(this);
  }

  private void readObject(ObjectInputStream unused) throws IOException {
    throw SerialForm.refusal();
  }
}
