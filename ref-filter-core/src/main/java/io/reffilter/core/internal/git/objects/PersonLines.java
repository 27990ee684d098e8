package io.reffilter.core.internal.git.objects;

import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import org.jspecify.annotations.Nullable;

/** Reads {@code Name <address> seconds zone}, as leniently as git does. */
public final class PersonLines {
  private static final int MAX_SECONDS_DIGITS = 18;
  private static final int MAX_ZONE_DIGITS = 9;

  private PersonLines() {}

  public static Person parse(GitText line) {
    int nameEnd = indexOf(line, " <");
    int open = line.indexOf('<', 0);
    int close = open < 0 ? -1 : line.indexOf('>', open);
    return new Person(
        line.slice(0, Math.max(nameEnd, 0)),
        close < 0 ? null : line.slice(open + 1, close),
        date(line),
        line);
  }

  private static int indexOf(GitText line, String pair) {
    int at = line.indexOf(pair.charAt(0), 0);
    while (at >= 0 && !line.startsWith(pair, at)) {
      at = line.indexOf(pair.charAt(0), at + 1);
    }
    return at;
  }

  private static @Nullable GitDate date(GitText line) {
    int emailEnd = indexOf(line, "> ");
    if (emailEnd < 0) {
      return null;
    }
    int start = skipSpaces(line, emailEnd + 1);
    int end = digitsEnd(line, start);
    if (end - start > MAX_SECONDS_DIGITS || line.startsWith("-", start)) {
      return null;
    }
    int sign = skipSpaces(line, end);
    boolean negative = line.startsWith("-", sign);
    int zoneStart = negative || line.startsWith("+", sign) ? sign + 1 : sign;
    int zoneEnd = digitsEnd(line, zoneStart);
    int zone = zoneEnd - zoneStart > MAX_ZONE_DIGITS ? 0 : (int) number(line, zoneStart, zoneEnd);
    return new GitDate(number(line, start, end), negative ? -zone : zone);
  }

  /** The time by which git orders a walk: the number after the line's last {@code >}, or 0. */
  static long epochSecond(GitText line) {
    int afterEmail = line.length();
    while (afterEmail > 0 && line.byteAt(afterEmail - 1) != '>') {
      afterEmail--;
    }
    int start = skipSpaces(line, afterEmail);
    int end = digitsEnd(line, start);
    return afterEmail == 0 || end - start > MAX_SECONDS_DIGITS ? 0 : number(line, start, end);
  }

  private static int skipSpaces(GitText line, int from) {
    int at = from;
    while (at < line.length() && RawText.isSpace(line.byteAt(at))) {
      at++;
    }
    return at;
  }

  private static int digitsEnd(GitText line, int from) {
    int at = from;
    while (at < line.length() && RawText.isDigit(line.byteAt(at))) {
      at++;
    }
    return at;
  }

  private static long number(GitText line, int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      value = value * 10 + (line.byteAt(at) - '0');
    }
    return value;
  }
}
