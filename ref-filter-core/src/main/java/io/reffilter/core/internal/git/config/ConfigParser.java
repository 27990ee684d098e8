package io.reffilter.core.internal.git.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.text.RawText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Parses the text of one configuration file. Includes are left to the caller. */
public final class ConfigParser {
  /** Always ends with a newline, so that the loops need no check for the end of the array. */
  private final byte[] text;

  private final Object origin;
  private final List<Setting> settings = new ArrayList<>();
  private String keyPrefix = "";
  private int at;

  private ConfigParser(byte[] text, Object origin) {
    this.text = text;
    this.origin = origin;
  }

  public static List<Setting> parse(byte[] content, Object origin) {
    return new ConfigParser(normalized(content), origin).parseFile(Integer.MAX_VALUE);
  }

  /**
   * A file's settings at least up to the end of its last {@code core} or {@code extensions}
   * section, which is all that opening a repository needs; hundreds of branches may follow. Empty
   * if there is no such file.
   */
  public static List<Setting> parseRepositoryFormat(Path file) {
    byte[] text = normalized(requireNonNullElse(FileReads.bytes(file), new byte[0]));
    int lastWanted = text.length - 2;
    while (lastWanted >= 0
        && !(text[lastWanted] == '[' && "ceCE".indexOf(text[lastWanted + 1]) >= 0)) {
      lastWanted--;
    }
    return new ConfigParser(text, file).parseFile(lastWanted);
  }

  private static byte[] normalized(byte[] content) {
    // A byte-order mark starts with a zero or a high bit.
    boolean plain =
        (content.length == 0 || content[0] > 0) && RawText.of(content).indexOf('\r') < 0;
    byte[] text =
        plain ? content : RawText.ofTextFile(content).replace("\r\n", "\n").getBytes(ISO_8859_1);
    // The second newline ends a value whose last line was continued by a final backslash.
    byte[] ended = Arrays.copyOf(text, text.length + 2);
    Arrays.fill(ended, text.length, ended.length, (byte) '\n');
    return ended;
  }

  /** Stops at the first section that starts after {@code lastSection}. */
  private List<Setting> parseFile(int lastSection) {
    while (at < text.length && (at <= lastSection || text[at] != '[')) {
      int c = text[at];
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

  private void skipToLineEnd() {
    while (text[at] != '\n') {
      at++;
    }
  }

  private void skipBlanks() {
    while (text[at] == ' ' || text[at] == '\t') {
      at++;
    }
  }

  /** Reads a section's or a variable's name, and changes it to lower case in {@link #text}. */
  private String name(boolean allowDots) {
    int start = at;
    for (int c = text[at];
        RawText.isLetter(c) || RawText.isDigit(c) || c == '-' || (allowDots && c == '.');
        c = text[++at]) {
      text[at] |= 'a' - 'A';
    }
    return RawText.of(text, start, at);
  }

  private void parseSectionHeader() {
    String section = name(true);
    if (text[at] == ' ' || text[at] == '\t') {
      skipBlanks();
      keyPrefix = section + "." + subsection() + ".";
    } else if (section.isEmpty()) {
      throw error("expected a section name");
    } else {
      keyPrefix = section + ".";
    }
    expect(']');
  }

  /** Reads a quoted subsection, and removes its backslashes in {@link #text}. */
  private String subsection() {
    expect('"');
    int start = at;
    int end = at;
    while (text[at] != '"' && text[at] != '\n') {
      if (text[at] == '\\' && text[at + 1] != '\n') {
        at++;
      }
      text[end++] = text[at++];
    }
    expect('"');
    return RawText.of(text, start, end);
  }

  private void parseAssignment() {
    String key = keyPrefix.concat(name(false));
    skipBlanks();
    if (text[at] == '\n') {
      settings.add(new Setting(key, null));
    } else {
      expect('=');
      settings.add(new Setting(key, value()));
    }
  }

  private String value() {
    skipBlanks();
    int start = at;
    while (text[at] > '#' && text[at] != ';' && text[at] != '\\') {
      at++;
    }
    if (text[at] == '\n') {
      return RawText.of(text, start, at);
    }
    at = start;
    return valueWithSyntax();
  }

  /** A value with spaces, quotes, escapes or a comment. */
  private String valueWithSyntax() {
    StringBuilder value = new StringBuilder();
    int keptLength = 0;
    boolean quoted = false;
    while (text[at] != '\n') {
      char c = (char) (text[at++] & 0xff);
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
    // Git keeps a value as a C string.
    int nul = value.indexOf("\0");
    return value.substring(0, nul < 0 ? keptLength : nul);
  }

  private String escaped() {
    String meaning =
        switch (text[at]) {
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
    if (text[at] != expected) {
      throw error("expected '" + expected + "'");
    }
    at++;
  }

  private RepositoryException error(String reason) {
    int line = CharMatcher.is('\n').countIn(RawText.of(text, 0, at)) + 1;
    return new RepositoryException("bad config line " + line + " in " + origin + ": " + reason);
  }
}
