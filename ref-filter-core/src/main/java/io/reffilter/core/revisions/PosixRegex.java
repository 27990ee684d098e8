package io.reffilter.core.revisions;

import com.google.common.base.Ascii;
import io.reffilter.core.errors.LimitExceededException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A POSIX extended regular expression, run by Java's engine with a bound on its backtracking. */
final class PosixRegex {
  private static final int MAX_LENGTH = 1024;
  private static final long BASE_STEPS = 50_000_000;
  private static final long STEPS_PER_CHARACTER = 1000;

  private final Pattern pattern;
  private long stepsLeft = BASE_STEPS;

  PosixRegex(String expression) {
    if (expression.length() > MAX_LENGTH) {
      throw new PatternSyntaxException("longer than " + MAX_LENGTH + " characters", "", -1);
    }
    pattern = Pattern.compile(translate(expression), Pattern.DOTALL | Pattern.UNIX_LINES);
    // Steps are counted as characters are read, so repeating what may be empty would go unchecked.
    if (Pattern.compile("\\)[*+{?]").matcher(expression).results().count() > 4
        || expression.matches(".*\\d{4}}.*")) {
      throw new PatternSyntaxException("too many repetitions", "", -1);
    }
  }

  private static String translate(String posix) {
    StringBuilder java = new StringBuilder();
    for (int at = 0; at < posix.length(); at++) {
      char c = posix.charAt(at);
      if (c == '[') {
        at = translateBracket(posix, at, java);
      } else if (c == '\\' && at + 1 < posix.length()) {
        char escaped = posix.charAt(++at);
        java.append(
            escaped == '<' || escaped == '>'
                ? "\\b"
                : "wWsSbB123456789".indexOf(escaped) >= 0 ? "\\" + escaped : literal(escaped));
      } else if (c == '?' && posix.startsWith("(", at - 1) && !posix.startsWith("\\", at - 2)) {
        throw new PatternSyntaxException("nothing to repeat", posix, at);
      } else {
        java.append(c == '$' ? "\\z" : String.valueOf(c));
      }
    }
    return java.toString();
  }

  /** Returns the position of the closing bracket. */
  private static int translateBracket(String posix, int open, StringBuilder java) {
    int first = posix.startsWith("[^", open) ? open + 2 : open + 1;
    java.append(posix, open, first);
    for (int at = first; at < posix.length(); at++) {
      char c = posix.charAt(at);
      int classEnd = posix.startsWith("[:", at) ? posix.indexOf(":]", at + 3) : -1;
      if (c == ']' && at > first) {
        java.append(c);
        return at;
      } else if (classEnd > 0) {
        String name = posix.substring(at + 2, classEnd);
        java.append("\\p{")
            .append(
                name.equals("xdigit")
                    ? "XDigit"
                    : Ascii.toUpperCase(name.charAt(0)) + name.substring(1))
            .append('}');
        at = classEnd + 1;
      } else {
        java.append(c == '-' ? "-" : literal(c));
      }
    }
    throw new PatternSyntaxException("a [ is not closed", posix, open);
  }

  private static String literal(char c) {
    return c >= 0x80 || Character.isLetterOrDigit(c) ? String.valueOf(c) : "\\" + c;
  }

  boolean isFoundIn(String text) {
    stepsLeft += STEPS_PER_CHARACTER * text.length();
    try {
      return pattern.matcher(new Metered(text)).find();
    } catch (StackOverflowError e) {
      throw tooCostly();
    }
  }

  private static LimitExceededException tooCostly() {
    return new LimitExceededException(
        "the regular expression in a revision backtracks too much", null);
  }

  private final class Metered implements CharSequence {
    private final String text;

    Metered(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (--stepsLeft < 0) {
        throw tooCostly();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
