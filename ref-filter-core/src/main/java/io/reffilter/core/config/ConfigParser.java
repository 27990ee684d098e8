package io.reffilter.core.config;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.text.RawText;
import java.util.ArrayList;
import java.util.List;

/** Parses the text of one configuration file. Includes are left to the caller. */
public final class ConfigParser {
  private final String text;
  private final Object origin;
  private final List<Setting> settings = new ArrayList<>();
  private String keyPrefix = "";
  private int at;

  private ConfigParser(String text, Object origin) {
    this.text = text;
    this.origin = origin;
  }

  public static List<Setting> parse(byte[] content, Object origin) {
    return new ConfigParser(RawText.ofTextFile(content).replace("\r\n", "\n"), origin).parseFile();
  }

  private List<Setting> parseFile() {
    while (at < text.length()) {
      char c = peek();
      if (RawText.isSpace(c)) {
        at++;
      } else if (c == '#' || c == ';') {
        skipToLineEnd();
      } else if (c == '[') {
        at++;
        parseSectionHeader();
      } else if (RawText.isLetter(c)) {
        parseAssignment();
      } else {
        throw error("expected a section or a name");
      }
    }
    return settings;
  }

  /** The end of the file reads as a line end. */
  private char peek() {
    return at < text.length() ? text.charAt(at) : '\n';
  }

  private void skipToLineEnd() {
    while (peek() != '\n') {
      at++;
    }
  }

  private void skipBlanks() {
    while (peek() == ' ' || peek() == '\t') {
      at++;
    }
  }

  private String name(boolean allowDots) {
    int start = at;
    for (char c = peek();
        RawText.isLetter(c) || RawText.isDigit(c) || c == '-' || (allowDots && c == '.');
        c = peek()) {
      at++;
    }
    return Ascii.toLowerCase(text.substring(start, at));
  }

  private void parseSectionHeader() {
    StringBuilder prefix = new StringBuilder(name(true)).append('.');
    if (peek() == ' ' || peek() == '\t') {
      skipBlanks();
      expect('"');
      for (; peek() != '"' && peek() != '\n'; at++) {
        if (peek() == '\\' && !text.startsWith("\n", at + 1)) {
          at++;
        }
        prefix.append(peek());
      }
      expect('"');
      prefix.append('.');
    }
    if (prefix.length() == 1) {
      throw error("expected a section name");
    }
    expect(']');
    keyPrefix = prefix.toString();
  }

  private void parseAssignment() {
    String key = keyPrefix + name(false);
    skipBlanks();
    if (peek() == '\n') {
      settings.add(new Setting(key, null));
    } else {
      expect('=');
      settings.add(new Setting(key, value()));
    }
  }

  private String value() {
    StringBuilder value = new StringBuilder();
    int keptLength = 0;
    boolean quoted = false;
    while (peek() != '\n') {
      char c = text.charAt(at++);
      if (!quoted && (c == '#' || c == ';')) {
        skipToLineEnd();
      } else if (!quoted && RawText.isSpace(c)) {
        if (!value.isEmpty()) {
          value.append(c);
        }
      } else {
        if (c == '"') {
          quoted = !quoted;
        } else if (c == '\\') {
          value.append(escaped());
        } else {
          value.append(c);
        }
        keptLength = value.length();
      }
    }
    if (quoted) {
      throw error("a quote is not closed");
    }
    return value.substring(0, keptLength);
  }

  private String escaped() {
    String meaning =
        switch (peek()) {
          case '\n' -> "";
          case 'n' -> "\n";
          case 't' -> "\t";
          case 'b' -> "\b";
          case '\\' -> "\\";
          case '"' -> "\"";
          default -> throw error("unknown escape; write a backslash as \\\\");
        };
    at++;
    return meaning;
  }

  private void expect(char expected) {
    if (peek() != expected) {
      throw error("expected '" + expected + "'");
    }
    at++;
  }

  private RepositoryException error(String reason) {
    int line = CharMatcher.is('\n').countIn(text.substring(0, Math.min(at, text.length()))) + 1;
    return new RepositoryException("bad config line " + line + " in " + origin + ": " + reason);
  }
}
