package io.reffilter.core.values;

import io.reffilter.core.internal.base.text.RawText;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the block of {@code Key: value} lines that ends a message.
 *
 * @param key null for a line of the block that is not a trailer
 * @param separator what git prints between key and value, usually a colon and a space
 * @param value the value with its continuation lines, or the whole line if there is no key
 */
public record Trailer(@Nullable GitText key, GitText separator, GitText value) {
  /** The value on one line. */
  public GitText unfoldedValue() {
    String folded = value.toLatin1();
    StringBuilder line = new StringBuilder();
    for (int at = 0; at < folded.length(); ) {
      char c = folded.charAt(at++);
      while (c == '\n' && at < folded.length() && RawText.isSpace(folded.charAt(at))) {
        at++;
      }
      line.append(c == '\n' ? ' ' : c);
    }
    return GitText.ofLatin1(RawText.trim(line.toString())).withFallback(value.fallback());
  }
}
