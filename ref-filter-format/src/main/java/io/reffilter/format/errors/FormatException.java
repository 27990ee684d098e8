package io.reffilter.format.errors;

import com.google.common.base.Ascii;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.values.GitText;
import io.reffilter.format.terminal.DisplayWidth;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A format, a sort key or a condition is not valid. The message gives the reason, the text with a
 * caret under the place, and a near name if there is one.
 */
public final class FormatException extends RefFilterException {
  private static final long serialVersionUID = 1L;
  private static final int CONTEXT_CHARS = 60;
  private static final int MAX_REASON_CHARS = 400;

  private final String reason;
  private final int position;
  private final @Nullable String suggestion;

  /** Creates the failure at index {@code position} of {@code text}. */
  public FormatException(String reason, String text, int position, @Nullable String suggestion) {
    super(
        Ascii.truncate(reason, MAX_REASON_CHARS, "...")
            + (suggestion == null ? "" : "; did you mean '" + suggestion + "'?")
            + excerpt(text, position),
        null);
    this.reason = reason;
    this.position = position;
    this.suggestion = suggestion;
  }

  private static String excerpt(String text, int position) {
    int start = Math.max(0, position - CONTEXT_CHARS);
    int end = Math.min(text.length(), position + CONTEXT_CHARS);
    String before =
        ((start > 0 ? "..." : "") + text.substring(start, position)).replaceAll("\\p{Cntrl}", " ");
    String after =
        (text.substring(position, end) + (end < text.length() ? "..." : ""))
            .replaceAll("\\p{Cntrl}", " ");
    return "\n  "
        + before
        + after
        + "\n  "
        + " ".repeat(DisplayWidth.of(GitText.of(before)))
        + "^ at position "
        + position;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }

  /** The index in the text, from 0. */
  public int position() {
    return position;
  }

  /** A valid name close to the one that was written. */
  public Optional<String> suggestion() {
    return Optional.ofNullable(suggestion);
  }
}
