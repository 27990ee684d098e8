package io.reffilter.format.text;

import io.reffilter.core.values.GitText;

/** Steps through UTF-8 and colour codes as git does. */
public final class Characters {
  public static final int ESCAPE = 0x1b;

  private static final int BELL = 7;

  private Characters() {}

  /** How many bytes a character has whose first byte is not ASCII. */
  public static int length(int firstByte) {
    return Integer.numberOfLeadingZeros(~firstByte << 24);
  }

  /** The end of the colour code that starts at {@code escape}, or else of that one byte. */
  public static int afterEscape(GitText text, int escape) {
    if (!text.startsWith("[", escape + 1)) {
      return escape + 1;
    }
    int at = escape + 2;
    while (at < text.length() && "0123456789;".indexOf(text.byteAt(at)) >= 0) {
      at++;
    }
    return text.startsWith("m", at) ? at + 1 : escape + 1;
  }

  /**
   * The end of the code that opens or closes a terminal hyperlink (OSC 8) at {@code at}; else
   * {@code at}.
   */
  public static int afterHyperlinkCode(GitText text, int at) {
    if (text.byteAt(at) != ESCAPE || !text.startsWith("]8;", at + 1)) {
      return at;
    }
    int end = at + 1;
    while (end < text.length() && text.byteAt(end) != ESCAPE && text.byteAt(end) != BELL) {
      end++;
    }
    if (text.startsWith("\033\\", end)) {
      return end + 2;
    }
    return end < text.length() && text.byteAt(end) == BELL ? end + 1 : at;
  }

  /** -1 for anything but the shortest encoding of a character. */
  public static int decode(GitText text, int start, int length) {
    if (length < 2 || length > 4 || start + length > text.length()) {
      return -1;
    }
    int codePoint = text.byteAt(start) & (0x7f >> length);
    for (int at = start + 1; at < start + length; at++) {
      if ((text.byteAt(at) & 0xc0) != 0x80) {
        return -1;
      }
      codePoint = codePoint << 6 | (text.byteAt(at) & 0x3f);
    }
    boolean overlong = codePoint < (length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000);
    boolean surrogate =
        codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    return overlong
            || surrogate
            || codePoint == 0xfffe
            || codePoint == 0xffff
            || codePoint > Character.MAX_CODE_POINT
        ? -1
        : codePoint;
  }
}
