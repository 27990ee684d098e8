package io.reffilter.core.internal.git.config;

import java.util.ArrayList;
import java.util.List;

/** Splits a raw list of alternates, whose entries may be comments or be quoted as in C. */
public final class PathList {
  private PathList() {}

  /** Leaves out comments and empty entries. Blanks are part of a path. */
  public static List<String> split(String list, char separator) {
    List<String> entries = new ArrayList<>();
    for (int start = 0, end; start < list.length(); start = end + 1) {
      StringBuilder entry = new StringBuilder();
      end = list.charAt(start) == '"' ? unquote(list, start + 1, entry) : -1;
      if (end < 0) {
        end = list.indexOf(separator, start);
        end = end < 0 ? list.length() : end;
        entry.setLength(0);
        if (list.charAt(start) != '#') {
          entry.append(list, start, end);
        }
      }
      if (!entry.isEmpty()) {
        entries.add(entry.toString());
      }
    }
    return entries;
  }

  /** The position after the closing quote; -1 for faulty quoting, which is then taken literally. */
  private static int unquote(String text, int start, StringBuilder entry) {
    int at = start;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '"') {
        return at;
      }
      int escape = at < text.length() ? "abfnrtv\\\"".indexOf(text.charAt(at)) : -1;
      if (c != '\\') {
        entry.append(c);
      } else if (escape >= 0) {
        entry.append("\007\b\f\n\r\t\013\\\"".charAt(escape));
        at++;
      } else if (at + 3 <= text.length() && text.substring(at, at + 3).matches("[0-3][0-7]{2}")) {
        entry.append((char) Integer.parseInt(text, at, at + 3, 8));
        at += 3;
      } else {
        return -1;
      }
    }
    return -1;
  }
}
