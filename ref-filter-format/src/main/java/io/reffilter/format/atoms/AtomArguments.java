package io.reffilter.format.atoms;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.format.errors.FormatException;
import io.reffilter.format.parse.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The text after an atom's colon, or a part of it. Its checks throw a {@link FormatException} that
 * points at that part of the format. Immutable.
 */
public final class AtomArguments {
  private final String source;
  private final int start;
  private final int end;

  private AtomArguments(String source, int start, int end) {
    this.source = source;
    this.start = start;
    this.end = end;
  }

  /** Arguments on their own, as for testing an atom. */
  public static AtomArguments of(String text) {
    return new AtomArguments(text, 0, text.length());
  }

  /** The part from index {@code from} up to {@code to} of {@link #text}. */
  @CheckReturnValue
  public AtomArguments slice(int from, int to) {
    Objects.checkFromToIndex(from, to, end - start);
    return new AtomArguments(source, start + from, start + to);
  }

  /** The text as written; empty for {@code %(name)} and {@code %(name:)}. */
  public String text() {
    return source.substring(start, end);
  }

  /** Whether there is no text. */
  public boolean isEmpty() {
    return start == end;
  }

  /** The parts between commas; none if there is no text. */
  public List<AtomArguments> split() {
    List<AtomArguments> parts = new ArrayList<>();
    for (int at = start, from = start; at <= end && !isEmpty(); at++) {
      if (at == end || source.charAt(at) == ',') {
        parts.add(new AtomArguments(source, from, at));
        from = at + 1;
      }
    }
    return List.copyOf(parts);
  }

  /** The text before the first {@code =}, or all of it. */
  public String key() {
    String text = text();
    return text.indexOf('=') < 0 ? text : text.substring(0, text.indexOf('='));
  }

  /** Whether there is an {@code =}. */
  public boolean hasValue() {
    return key().length() < end - start;
  }

  /** What follows the first {@code =}, which there must be. */
  @CheckReturnValue
  public AtomArguments value() {
    if (!hasValue()) {
      throw error("'" + key() + "' needs a value, as in " + key() + "=...");
    }
    return slice(key().length() + 1, end - start);
  }

  /** An option as a switch: true if it stands alone, else its value as git reads a boolean. */
  public boolean asBoolean() {
    if (!hasValue()) {
      return true;
    }
    return switch (Ascii.toLowerCase(value().text())) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off", "" -> false;
      default -> {
        Long number = Longs.tryParse(value().text());
        if (number == null) {
          throw value().unknown("true", "false");
        }
        yield number != 0;
      }
    };
  }

  /** The text as a decimal number from {@code min} to {@code max}. */
  public int asInt(int min, int max) {
    String digits = text().stripLeading();
    Integer number =
        Ints.tryParse(
            digits.startsWith("+") && !digits.startsWith("+-") ? digits.substring(1) : digits);
    if (number == null || number < min || number > max) {
      String range =
          max < Integer.MAX_VALUE
              ? " from " + min + " to " + max
              : min > Integer.MIN_VALUE ? " of at least " + min : "";
      throw error("expected a whole number" + range + ", not '" + text() + "'");
    }
    return number;
  }

  /** The text, which must not be empty; {@code what} describes it, as in "a revision". */
  public String require(String what) {
    requireNonNull(what);
    if (isEmpty()) {
      throw error("expected " + what + " after a colon");
    }
    return text();
  }

  /** Checks that there is no text. */
  public void requireEmpty() {
    if (!isEmpty()) {
      throw error("expected no arguments");
    }
  }

  /** The exception to throw for this text. */
  public FormatException error(String reason) {
    return new FormatException(reason, source, start, null);
  }

  /**
   * The exception to throw when this text is none of the {@code known} words; it suggests the
   * nearest.
   */
  public FormatException unknown(String... known) {
    String nearest = Spelling.nearest(key(), Arrays.asList(known));
    return new FormatException(
        "unknown argument '"
            + text()
            + "'"
            + (nearest == null ? "; expected one of " + String.join(", ", known) : ""),
        source,
        start,
        nearest);
  }

  @Override
  public String toString() {
    return text();
  }
}
