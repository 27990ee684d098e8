package io.reffilter.core.internal.base.text;

import com.google.common.base.CharMatcher;
import java.util.Comparator;
import java.util.List;

/** Git's {@code version:} order of raw strings, with the suffixes of {@code versionsort.suffix}. */
public final class VersionOrder implements Comparator<String> {
  private final List<String> suffixes;

  public VersionOrder(List<String> suffixes) {
    this.suffixes = suffixes;
  }

  @Override
  public int compare(String a, String b) {
    int at = 0;
    while (at < a.length() && at < b.length() && a.charAt(at) == b.charAt(at)) {
      at++;
    }
    int byByte = charAt(a, at) - charAt(b, at);
    if (byByte == 0) {
      return 0;
    }
    int bySuffix = Integer.compare(suffixRank(a, at), suffixRank(b, at));
    if (bySuffix != 0) {
      return bySuffix;
    }
    int numberStart = at;
    while (numberStart > 0 && RawText.isDigit(a.charAt(numberStart - 1))) {
      numberStart--;
    }
    int digitsA = digitsFrom(a, at);
    int digitsB = digitsFrom(b, at);
    if (charAt(a, numberStart) != '0' && charAt(b, numberStart) != '0') {
      boolean bothNumbers = numberStart < at || (digitsA > 0 && digitsB > 0);
      return bothNumbers && digitsA != digitsB ? digitsA - digitsB : byByte;
    }
    // Leading zeros make a fraction, and more zeros make it smaller: 000 < 00 < 01 < 0.
    boolean afterZerosOnly =
        numberStart < at && CharMatcher.is('0').matchesAllOf(a.substring(numberStart, at));
    return afterZerosOnly && (digitsA == 0) != (digitsB == 0) ? digitsB - digitsA : byByte;
  }

  /** The rank of the earliest, then longest, suffix that touches the first difference. */
  private int suffixRank(String text, int difference) {
    int best = Integer.MAX_VALUE;
    int bestStart = Integer.MAX_VALUE;
    for (int rank = 0; rank < suffixes.size(); rank++) {
      String suffix = suffixes.get(rank);
      int start = text.indexOf(suffix, difference - suffix.length());
      if (start >= 0
          && start <= difference
          && (start < bestStart
              || (start == bestStart && suffix.length() > suffixes.get(best).length()))) {
        best = rank;
        bestStart = start;
      }
    }
    return best;
  }

  private static int digitsFrom(String text, int start) {
    int end = start;
    while (RawText.isDigit(charAt(text, end))) {
      end++;
    }
    return end - start;
  }

  private static int charAt(String text, int index) {
    return index < text.length() ? text.charAt(index) : -1;
  }
}
