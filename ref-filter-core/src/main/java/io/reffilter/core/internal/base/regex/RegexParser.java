package io.reffilter.core.internal.base.regex;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.regex.RegexNode.Anchor;
import io.reffilter.core.internal.base.regex.RegexNode.BackReference;
import io.reffilter.core.internal.base.regex.RegexNode.Either;
import io.reffilter.core.internal.base.regex.RegexNode.Group;
import io.reffilter.core.internal.base.regex.RegexNode.OneOf;
import io.reffilter.core.internal.base.regex.RegexNode.Repeat;
import io.reffilter.core.internal.base.regex.RegexNode.Sequence;
import io.reffilter.core.internal.base.text.RawText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Reads a POSIX extended regular expression with GNU's escapes. */
final class RegexParser {
  /** Limiting the length also bounds the depth of the tree, and so of every recursion over it. */
  private static final int MAX_LENGTH = 1024;

  private final String source;
  private int at;
  private int groupCount;

  private RegexParser(String source) {
    this.source = source;
  }

  static RegexNode parse(String source) {
    if (source.length() > MAX_LENGTH) {
      throw new PatternSyntaxException("longer than " + MAX_LENGTH + " characters", "", -1);
    }
    return new RegexParser(source).alternatives(false);
  }

  private RegexNode alternatives(boolean inGroup) {
    RegexNode all = sequence(inGroup);
    while (skip("|")) {
      all = new Either(all, sequence(inGroup));
    }
    return all;
  }

  private RegexNode sequence(boolean inGroup) {
    List<RegexNode> parts = new ArrayList<>();
    while (at < source.length() && !sees("|") && !(inGroup && sees(")"))) {
      parts.add(repeated(sees("{") ? new Sequence(List.of()) : atom()));
    }
    return parts.size() == 1 ? parts.get(0) : new Sequence(parts);
  }

  private RegexNode repeated(RegexNode atom) {
    RegexNode node = atom;
    while (true) {
      if (skip("*")) {
        node = new Repeat(node, 0, Repeat.UNBOUNDED);
      } else if (skip("+")) {
        node = new Repeat(node, 1, Repeat.UNBOUNDED);
      } else if (skip("?")) {
        node = new Repeat(node, 0, 1);
      } else if (skip("{")) {
        node = counted(node);
      } else {
        return node;
      }
    }
  }

  private RegexNode counted(RegexNode body) {
    int start = at;
    int min = number(0);
    int max = skip(",") ? number(Repeat.UNBOUNDED) : min;
    if (at == start || max < min || !skip("}")) {
      throw failure("a { starts no valid count");
    }
    return new Repeat(body, min, max);
  }

  private int number(int absent) {
    int start = at;
    while (at < source.length() && RawText.isDigit(source.charAt(at))) {
      at++;
    }
    if (at == start) {
      return absent;
    }
    Integer number = Ints.tryParse(source.substring(start, at));
    if (number == null) {
      throw failure("a count is too large");
    }
    return number;
  }

  private RegexNode atom() {
    int c = next();
    return switch (c) {
      case '(' -> group();
      case '[' -> bracket();
      case '\\' -> escape();
      case '.' -> new OneOf(any -> true);
      case '^' -> Anchor.START;
      case '$' -> Anchor.END;
      case '*', '+', '?' -> throw failure("nothing to repeat");
      default -> new OneOf(other -> other == c);
    };
  }

  private RegexNode group() {
    int number = ++groupCount;
    RegexNode body = alternatives(true);
    if (!skip(")")) {
      throw failure("a ( is not closed");
    }
    return new Group(number, body);
  }

  private RegexNode escape() {
    if (at == source.length()) {
      throw failure("it ends in a backslash");
    }
    int c = next();
    return switch (c) {
      case '`' -> Anchor.START;
      case '\'' -> Anchor.END;
      case '<' -> Anchor.WORD_START;
      case '>' -> Anchor.WORD_END;
      case 'b' -> Anchor.WORD_EDGE;
      case 'B' -> Anchor.NO_WORD_EDGE;
      case 'w', 'W', 's', 'S' -> javaClass("\\" + (char) c);
      default -> c >= '1' && c <= '9' ? new BackReference(c - '0') : new OneOf(other -> other == c);
    };
  }

  private RegexNode bracket() {
    StringBuilder java = new StringBuilder(skip("^") ? "[^" : "[");
    for (int first = at; at < source.length(); ) {
      int classEnd = sees("[:") ? source.indexOf(":]", at + 3) : -1;
      if (at > first && skip("]")) {
        return javaClass(java + "]");
      } else if (classEnd > 0) {
        String name = source.substring(at + 2, classEnd);
        if (name.contains("}")) {
          throw failure("unknown class " + name);
        }
        java.append("\\p{")
            .append(
                name.equals("xdigit")
                    ? "XDigit"
                    : Ascii.toUpperCase(name.charAt(0)) + name.substring(1))
            .append('}');
        at = classEnd + 2;
      } else if ((sees("[.") && source.startsWith(".]", at + 3))
          || (sees("[=") && source.startsWith("=]", at + 3))) {
        java.append(quoted(source.charAt(at + 2)));
        at += "[.x.]".length();
      } else {
        java.append(skip("-") ? "-" : quoted(next()));
      }
    }
    throw failure("a [ is not closed");
  }

  private static String quoted(int c) {
    return "\\x{" + Integer.toHexString(c) + "}";
  }

  /** Uses Java's engine only to match one character against one class, which cannot backtrack. */
  private static RegexNode javaClass(String expression) {
    Pattern pattern = Pattern.compile(expression);
    boolean[] ascii = new boolean[128];
    for (int c = 0; c < ascii.length; c++) {
      ascii[c] = pattern.matcher(Character.toString(c)).matches();
    }
    return new OneOf(
        c -> c < ascii.length ? ascii[c] : pattern.matcher(Character.toString(c)).matches());
  }

  private int next() {
    int c = source.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private boolean sees(String text) {
    return source.startsWith(text, at);
  }

  private boolean skip(String text) {
    boolean seen = sees(text);
    at += seen ? text.length() : 0;
    return seen;
  }

  private PatternSyntaxException failure(String reason) {
    return new PatternSyntaxException(reason, source, at);
  }
}
