package io.reffilter.format;

import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomValue;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.AnyObjectId;
import org.jspecify.annotations.Nullable;

/** Prints an atom's value, by the rules that {@link AtomValue} states. */
final class Values {
  private Values() {}

  static GitText text(@Nullable Object value) {
    if (value instanceof GitText text) {
      return text;
    }
    if (value == null || Boolean.FALSE.equals(value)) {
      return GitText.EMPTY;
    }
    if (value instanceof GitId id) {
      return id.toText();
    }
    if (value instanceof AnyObjectId id) {
      return GitId.of(id).toText();
    }
    if (value instanceof AheadBehind counts) {
      return GitText.ofLatin1(counts.ahead() + " " + counts.behind());
    }
    if (value instanceof Optional<?> optional) {
      return text(optional.orElse(null));
    }
    if (value instanceof Collection<?> elements) {
      return GitText.ofLatin1(
          elements.stream()
              .map(element -> text(element).toLatin1())
              .collect(Collectors.joining(" ")));
    }
    return GitText.of(value.toString());
  }
}
