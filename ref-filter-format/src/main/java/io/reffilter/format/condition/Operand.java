package io.reffilter.format.condition;

import io.reffilter.core.Field;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomValue;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An atom in a condition. It compares as it sorts, and where it is absent only {@code !=} holds.
 *
 * @param key what the atom sorts by; the same as {@code printed} unless the atom says otherwise
 */
public record Operand(Field<?> printed, Field<?> key) {
  public static Operand of(AtomValue value) {
    // As in a format that is used as a condition, colour is off.
    Field<?> printed =
        value.kind() == AtomValue.Kind.COLOR
            ? value.field().map(code -> GitText.EMPTY)
            : value.field();
    boolean byText = value.kind() == AtomValue.Kind.COLOR || value.sortField().isEmpty();
    Field<?> plain = printed.map(Operand::unwrap);
    Field<?> sorted = value.sortField().orElse(printed);
    if (byText) {
      Field<GitText> text = plain.map(AtomValue::textOf);
      return new Operand(text, text);
    }
    return new Operand(plain, sorted.equals(printed) ? plain : sorted.map(Operand::unwrap));
  }

  private static @Nullable Object unwrap(Object value) {
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }

  /** True where {@code %(if)} would take the atom to be. */
  public Field<Boolean> isNotBlank() {
    return printed.map(value -> !AtomValue.textOf(value).isBlank()).orElse(false);
  }

  public Field<Boolean> comparedWith(Literal literal, Operator operator) {
    return key.mapWithRef((value, ref) -> operator.holds(compare(value, literal, operator, ref)))
        .orElse(operator.holdsIfAbsent());
  }

  private int compare(Object value, Literal literal, Operator operator, RefItem ref) {
    Scale scale = Scale.of(value);
    Object other = literal.like(value, ref);
    if (other != null) {
      return scale.compare(value, other);
    }
    Object shown = shown(value, ref);
    // An atom may print words and sort by a number. Its words can then still be asked for.
    boolean asksForWords =
        scale == Scale.NUMBER && !operator.needsOrder() && !(shown instanceof Number);
    if (scale != Scale.TEXT && scale != Scale.RANK && !asksForWords) {
      throw literal.misfit(scale);
    }
    return AtomValue.textOf(shown).compareTo(literal.text);
  }

  private @Nullable Object shown(Object sortValue, RefItem ref) {
    return key.equals(printed) ? sortValue : ref.get(printed);
  }

  public Field<Boolean> comparedWith(Operand other, Operator operator) {
    if (other.key.isBatch() && !key.isBatch()) {
      // The result is a batch field only if the atom that it is made from is one.
      return other.comparedWith(this, operator.mirrored());
    }
    return key.mapWithRef(
            (value, ref) -> {
              Object otherValue = ref.get(other.key);
              if (otherValue == null) {
                return null;
              }
              Scale scale = Scale.of(value);
              return operator.holds(
                  scale.orders(value, otherValue)
                      ? scale.compare(value, otherValue)
                      : AtomValue.textOf(shown(value, ref))
                          .compareTo(AtomValue.textOf(other.shown(otherValue, ref))));
            })
        .orElse(operator.holdsIfAbsent());
  }
}
