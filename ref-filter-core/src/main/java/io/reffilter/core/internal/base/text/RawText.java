package io.reffilter.core.internal.base.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.nio.charset.Charset;
import java.util.HexFormat;

/**
 * Converts to and from <em>raw strings</em>, which hold one byte per char. Ref names and settings
 * are raw throughout the internal packages: they keep any bytes, and compare in git's byte order.
 */
public final class RawText {
  private static final int ESCAPED_BYTES_START = 0xdc80;
  private static final int ESCAPED_BYTES_END = 0xdcff;

  private RawText() {}

  public static @Raw String of(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, ISO_8859_1);
  }

  public static @Raw String of(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  /** Encodes as UTF-8. A lone surrogate from U+DC80 to U+DCFF stands for its low byte. */
  public static @Raw String encode(String text) {
    if (isAscii(text)) {
      return text;
    }
    StringBuilder raw = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c < 0x80 || (c >= ESCAPED_BYTES_START && c <= ESCAPED_BYTES_END)) {
        raw.append((char) (c & 0xff));
      } else {
        raw.append(of(Character.toString(c).getBytes(UTF_8)));
      }
    }
    return raw.toString();
  }

  /** Decodes UTF-8. A string that is not valid UTF-8 is read as Latin-1, which loses no byte. */
  public static String decode(@Raw String raw) {
    if (isAscii(raw)) {
      return raw;
    }
    byte[] bytes = raw.getBytes(ISO_8859_1);
    return Utf8.isWellFormed(bytes) ? new String(bytes, UTF_8) : raw;
  }

  /**
   * Decodes so that {@link #encode} gives {@code raw} back. If {@code raw} is not UTF-8, each byte
   * outside ASCII becomes a lone surrogate. So, unlike {@link #decode}, this keeps two names apart
   * that differ only in their encoding.
   */
  public static String decodeExactly(@Raw String raw) {
    if (isUtf8(raw)) {
      return decode(raw);
    }
    StringBuilder text = new StringBuilder();
    raw.chars().forEach(c -> text.append((char) (c < 0x80 ? c : ESCAPED_BYTES_START - 0x80 + c)));
    return text.toString();
  }

  public static boolean isUtf8(@Raw String raw) {
    return isAscii(raw) || Utf8.isWellFormed(raw.getBytes(ISO_8859_1));
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  /** Git's whitespace, which leaves out form feed and vertical tab. */
  public static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  public static boolean isHex(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!HexFormat.isHexDigit(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  public static String trim(String raw) {
    int from = 0;
    int to = raw.length();
    while (from < to && isSpace(raw.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(raw.charAt(to - 1))) {
      to--;
    }
    return raw.substring(from, to);
  }

  public static String withoutPrefix(String text, String prefix) {
    return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
  }

  public static String withoutSuffix(String text, String suffix) {
    return text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
  }

  /** A text file's content as raw UTF-8. A byte-order mark selects the encoding and is removed. */
  public static @Raw String ofTextFile(byte[] bytes) {
    @Raw String raw = of(bytes);
    if (raw.startsWith("\377\376\0\0") || raw.startsWith("\0\0\376\377")) {
      return encode(new String(bytes, Charset.forName("UTF-32")));
    }
    if (raw.startsWith("\377\376") || raw.startsWith("\376\377")) {
      return encode(new String(bytes, UTF_16));
    }
    return withoutPrefix(raw, "\357\273\277");
  }

  /** Like {@link #decode(String)}, and faster, since Java decodes ASCII many bytes at a time. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : decode(of(bytes, from, to));
  }
}
