package io.reffilter.format.terminal;

import io.reffilter.core.values.GitText;

/** How many terminal cells a text takes, counted as git counts them. */
public final class DisplayWidth {
  private static final int ESCAPE = 0x1b;

  private DisplayWidth() {}

  /**
   * Colour codes, control characters and combining marks take no cell, and East Asian wide
   * characters two. Text that is not UTF-8 takes a cell for each byte.
   */
  public static int of(GitText text) {
    return measure(text, true);
  }

  /**
   * The width that {@code %(align)} goes by: git counts the printable bytes of colour codes there.
   */
  public static int countingColorCodes(GitText text) {
    return measure(text, false);
  }

  private static int measure(GitText text, boolean skipColorCodes) {
    int width = 0;
    for (int at = 0; at < text.length(); ) {
      int first = text.byteAt(at);
      if (first < 0x80) {
        width += first >= ' ' && first != 0x7f ? 1 : 0;
        at = first == ESCAPE && skipColorCodes ? afterEscape(text, at) : at + 1;
        continue;
      }
      int length = Integer.numberOfLeadingZeros(~first << 24);
      int codePoint = decode(text, at, length);
      if (codePoint < 0) {
        return text.length();
      }
      width += CharacterWidths.of(codePoint);
      at += length;
    }
    return width;
  }

  private static int afterEscape(GitText text, int escape) {
    if (!text.startsWith("[", escape + 1)) {
      return escape + 1;
    }
    int at = escape + 2;
    while (at < text.length() && "0123456789;".indexOf(text.byteAt(at)) >= 0) {
      at++;
    }
    return text.startsWith("m", at) ? at + 1 : escape + 1;
  }

  /** -1 for anything but the shortest encoding of a character. */
  private static int decode(GitText text, int start, int length) {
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
