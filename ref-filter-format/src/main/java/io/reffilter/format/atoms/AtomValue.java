package io.reffilter.format.atoms;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.Field;
import io.reffilter.core.FieldValues;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.format.errors.FormatException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How an atom gets its value, and what it sorts by. Immutable.
 *
 * <p>A value prints as {@link FieldValues#text} says, and appears in JSON as {@link
 * FieldValues#inJson} does.
 */
public final class AtomValue {
  /** What sort of output a value is. */
  public enum Kind {
    /** Ordinary data. */
    TEXT,
    /** Data that may hold NUL bytes, which only Perl's quoting can carry. */
    BINARY,
    /** A terminal's colour code: printed only with colour on, and never in JSON. */
    COLOR
  }

  private final Field<?> field;
  private final @Nullable Field<?> sortField;
  private final Kind kind;
  private final @Nullable AtomValue peeled;

  private AtomValue(
      Field<?> field, @Nullable Field<?> sortField, Kind kind, @Nullable AtomValue peeled) {
    this.field = field;
    this.sortField = sortField;
    this.kind = kind;
    this.peeled = peeled;
  }

  /**
   * Prints the field, sorts by it, and under {@code *} reads it from the object that a tag points
   * to.
   */
  public static AtomValue of(Field<?> field) {
    return new AtomValue(requireNonNull(field), field, Kind.TEXT, null);
  }

  /**
   * Prints a date as {@code %(committerdate)} does, in the style that the arguments name, such as
   * {@code iso} or {@code relative}. As in git, it sorts by its instant without a style, and by its
   * text with one.
   *
   * <pre>{@code
   * atoms.withAtom("tagged", style -> AtomValue.ofDate(Fields.taggerDate(), style))
   * }</pre>
   *
   * @throws FormatException if the style is unknown
   * @since 0.3.0
   */
  public static AtomValue ofDate(Field<GitDate> date, AtomArguments style) {
    if (style.text().equals("unix")) {
      return of(date.map(GitDate::epochSecond)).sortedAsText();
    }
    DateStyle parsed = DateStyle.parse(style);
    AtomValue text =
        of(date.mapWithRef((value, ref) -> parsed.format(value, ref.array().repository().clock())));
    return style.isEmpty() ? text.sortedBy(date) : text;
  }

  /**
   * The styles that {@link #ofDate} takes, for completion. They are what the option {@code <style>}
   * of a summary stands for.
   *
   * @since 0.5.0
   */
  public static List<String> dateStyles() {
    return DateStyle.options();
  }

  /**
   * Like {@link #ofDate}, for an instant, which is shown in UTC unless the style is a local one.
   *
   * @throws FormatException if the style is unknown
   * @since 0.3.0
   */
  public static AtomValue ofInstant(Field<Instant> instant, AtomArguments style) {
    return ofDate(instant.map(time -> new GitDate(time.getEpochSecond(), 0)), style);
  }

  /**
   * The text that a format prints for any value of a field. An atom that wraps another gets that
   * one's text as {@code wrapped.field().map(AtomValue::textOf)}.
   *
   * @since 0.3.0
   */
  public static GitText textOf(@Nullable Object value) {
    return FieldValues.text(value);
  }

  /** Sorts by another field than the one that is printed. */
  @CheckReturnValue
  public AtomValue sortedBy(Field<?> key) {
    return new AtomValue(field, requireNonNull(key), kind, peeled);
  }

  /** Sorts by the bytes that are printed. */
  @CheckReturnValue
  public AtomValue sortedAsText() {
    return new AtomValue(field, null, kind, peeled);
  }

  /** Sets the sort of output. */
  @CheckReturnValue
  public AtomValue withKind(Kind newKind) {
    return new AtomValue(field, sortField, requireNonNull(newKind), peeled);
  }

  /**
   * Sets what the atom gives under {@code *}, for one that describes the ref and not its object.
   */
  @CheckReturnValue
  public AtomValue withPeeled(AtomValue underStar) {
    return new AtomValue(field, sortField, kind, requireNonNull(underStar));
  }

  /** The field that is printed. */
  public Field<?> field() {
    return field;
  }

  /** The field to sort by; empty to sort by the printed bytes. */
  public Optional<Field<?>> sortField() {
    return Optional.ofNullable(sortField);
  }

  /** The sort of output. */
  public Kind kind() {
    return kind;
  }

  /** The value of the atom under {@code *}. */
  @CheckReturnValue
  public AtomValue peeled() {
    return peeled != null
        ? peeled
        : new AtomValue(field.peeled(), sortField == null ? null : sortField.peeled(), kind, null);
  }
}
