package io.reffilter.format.condition;

import com.google.common.base.Suppliers;
import com.google.common.collect.MapMaker;
import io.reffilter.core.Field;
import io.reffilter.core.RefItem;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ReleaseVersion;
import io.reffilter.format.errors.FormatException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value that is written in a condition. It is read on the scale of what it is compared with.
 * Thread-safe.
 */
public final class Literal {
  /** Parsing a number takes time that grows with the square of its length. */
  private static final int MAX_NUMBER_CHARS = 100;

  final GitText text;
  private final String word;
  private final String source;
  private final int position;
  private final Supplier<Optional<BigDecimal>> number = Suppliers.memoize(this::parseNumber);
  private final Supplier<Optional<ReleaseVersion>> release;

  /** The clock moves on, so a date such as "yesterday" is read only once in a query. */
  private final Supplier<Map<RepositoryView, Instant>> timeByQuery =
      Suppliers.memoize(() -> new MapMaker().weakKeys().makeMap());

  /** {@code written} stands at {@code position} of {@code source}, with any quotes. */
  public Literal(String written, String source, int position) {
    word = unquote(written);
    text = GitText.of(word);
    release = Suppliers.memoize(() -> ReleaseVersion.parse(word));
    this.source = source;
    this.position = position;
  }

  public static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static String unquote(String written) {
    char quote = written.charAt(0);
    if (quote != '"' && quote != '\'') {
      return written;
    }
    StringBuilder plain = new StringBuilder();
    for (int at = 1; at < written.length() - 1; at++) {
      char next = written.charAt(at + 1);
      if (written.charAt(at) == '\\' && (next == quote || next == '\\')) {
        at++;
      }
      plain.append(written.charAt(at));
    }
    return plain.toString();
  }

  /** This value for every ref. */
  public Field<GitText> asField() {
    return Field.of("a value", ref -> text);
  }

  /** Throws unless this can be read on the scale of an atom whose type is known beforehand. */
  public void requireFits(Scale scale) {
    if ((scale == Scale.NUMBER && number.get().isEmpty())
        || (scale == Scale.RELEASE && release.get().isEmpty())) {
      throw misfit(scale);
    }
  }

  /**
   * This value in the type of {@code other}; null if it cannot be read as that, or if that is text.
   */
  @Nullable Object like(Object other, RefItem ref) {
    return switch (Scale.of(other)) {
      case NUMBER -> number.get().orElse(null);
      case RELEASE -> release.get().orElse(null);
      case TIME -> timeByQuery.get().computeIfAbsent(ref.array().repository(), this::parseTime);
      case TRUTH ->
          word.equals("true")
              ? Boolean.TRUE
              : (word.equals("false") || word.isEmpty()) ? Boolean.FALSE : null;
      case RANK ->
          Stream.of(((Enum<?>) other).getDeclaringClass().getEnumConstants())
              .filter(constant -> constant.toString().equals(word))
              .findFirst()
              .orElse(null);
      case TEXT -> null;
    };
  }

  private Optional<BigDecimal> parseNumber() {
    try {
      return word.length() > MAX_NUMBER_CHARS
          ? Optional.empty()
          : Optional.of(new BigDecimal(word));
    } catch (NumberFormatException noNumber) {
      return Optional.empty();
    }
  }

  private Instant parseTime(RepositoryView repository) {
    try {
      return repository.parseDate(word);
    } catch (IllegalArgumentException e) {
      throw new FormatException(String.valueOf(e.getMessage()), source, position, null);
    }
  }

  FormatException misfit(Scale scale) {
    String expected =
        switch (scale) {
          case NUMBER -> "no number";
          case RELEASE -> "no version, such as 2.0 or 2.0-rc1";
          default -> "neither true nor false";
        };
    return new FormatException("'" + word + "' is " + expected, source, position, null);
  }
}
