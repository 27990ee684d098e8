package io.reffilter.core;

import io.reffilter.core.internal.query.values.ValueKind;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import io.reffilter.core.values.Tracking;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How the value of any field is shown. Formats print by these rules, and a sort that compares text
 * compares {@link #text}.
 *
 * @since 0.5.0
 */
public final class FieldValues {
  private FieldValues() {}

  /**
   * The value as a format prints it: {@link GitText} as its bytes, an id in hex, {@code true} as
   * "true", {@link AheadBehind} as two numbers, {@link Tracking} as {@code %(upstream:track)} does,
   * a {@link Person} as {@code %(author)} does, a {@link GitDate} or an {@link Instant} in git's
   * default style, a collection with spaces between its elements, null and {@code false} as
   * nothing, and anything else by {@code toString}.
   *
   * @since 0.5.0
   */
  public static GitText text(@Nullable Object value) {
    return ValueKind.print(value);
  }

  /**
   * The value as one that JSON has: null, a {@code Boolean}, a finite {@code Number}, a {@code
   * Collection}, a {@code Map}, or else its {@link #text}. The members of a collection or a map are
   * not converted yet. {@link AheadBehind} is a map of {@code ahead} and {@code behind}.
   *
   * @since 0.5.0
   */
  public static @Nullable Object inJson(@Nullable Object value) {
    return ValueKind.inJson(value);
  }
}
