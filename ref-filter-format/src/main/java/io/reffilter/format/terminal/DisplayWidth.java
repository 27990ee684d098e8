package io.reffilter.format.terminal;

import io.reffilter.core.values.GitText;
import io.reffilter.format.text.Characters;

/** How many terminal cells a text takes, counted as git counts them. */
public final class DisplayWidth {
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
        at =
            first == Characters.ESCAPE && skipColorCodes
                ? Characters.afterEscape(text, at)
                : at + 1;
        continue;
      }
      int length = Characters.length(first);
      int codePoint = Characters.decode(text, at, length);
      if (codePoint < 0) {
        return text.length();
      }
      width += CharacterWidths.of(codePoint);
      at += length;
    }
    return width;
  }
}
