package io.reffilter.core.internal.base.text;

import com.google.common.base.Ascii;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The {@code [...]} of a glob: the bytes it accepts, and the pattern position after it. */
record BracketExpression(BitSet members, int end) {

  /** Reads from just after the opening bracket; null if the expression is malformed. */
  static @Nullable BracketExpression parse(String pattern, int start, boolean ignoreCase) {
    boolean negated = pattern.startsWith("!", start) || pattern.startsWith("^", start);
    int first = negated ? start + 1 : start;
    BitSet members = new BitSet(256);
    int rangeStart = -1;
    int nextClose = -1;
    for (int at = first; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      if (c == ']' && at > first) {
        if (negated) {
          members.flip(0, 256);
        }
        return new BracketExpression(members, at + 1);
      }
      if (nextClose <= at && (nextClose = pattern.indexOf(']', at + 1)) < 0) {
        return null;
      }
      if (c == '-' && rangeStart >= 0 && nextClose > at + 1) {
        at += pattern.charAt(at + 1) == '\\' ? 2 : 1;
        addRange(members, rangeStart, pattern.charAt(at), ignoreCase);
        rangeStart = -1;
      } else if (pattern.startsWith("[:", at)
          && nextClose > at + 2
          && pattern.charAt(nextClose - 1) == ':') {
        String ranges = rangesOf(pattern.substring(at + 2, nextClose - 1));
        if (ranges == null) {
          return null;
        }
        for (int i = 0; i < ranges.length(); i += 2) {
          addRange(members, ranges.charAt(i), ranges.charAt(i + 1), ignoreCase);
        }
        at = nextClose;
        rangeStart = -1;
      } else {
        rangeStart = c == '\\' ? pattern.charAt(++at) : c;
        members.set(rangeStart);
      }
    }
    return null;
  }

  private static void addRange(BitSet members, int low, int high, boolean ignoreCase) {
    for (int c = low; c <= high; c++) {
      members.set(c);
      if (ignoreCase) {
        members.set(Ascii.toLowerCase((char) c));
      }
    }
  }

  /** A POSIX class as pairs of a first and a last character. */
  private static @Nullable String rangesOf(String className) {
    return switch (className) {
      case "alnum" -> "09AZaz";
      case "alpha" -> "AZaz";
      case "blank" -> "  \t\t";
      case "cntrl" -> "\0\37\177\177";
      case "digit" -> "09";
      case "graph" -> "!~";
      case "lower" -> "az";
      case "print" -> " ~";
      case "punct" -> "!/:@[`{~";
      case "space" -> "  \t\n\r\r";
      case "upper" -> "AZ";
      case "xdigit" -> "09AFaf";
      default -> null;
    };
  }
}
