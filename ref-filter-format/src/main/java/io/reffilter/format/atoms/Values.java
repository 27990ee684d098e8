package io.reffilter.format.atoms;

import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import io.reffilter.core.values.Tracking;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.AnyObjectId;
import org.jspecify.annotations.Nullable;

/** Prints an atom's value, by the rules that {@link AtomValue} states. */
final class Values {
  private Values() {}

  static GitDate inUtc(Instant instant) {
    return new GitDate(instant.getEpochSecond(), 0);
  }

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
    if (value instanceof Tracking tracking) {
      String words = Wording.git().tracking(tracking);
      return GitText.of(words.isEmpty() ? "" : "[" + words + "]");
    }
    if (value instanceof Person person) {
      return person.line();
    }
    if (value instanceof Instant instant) {
      return text(inUtc(instant));
    }
    if (value instanceof GitDate date) {
      // The default style never looks at the clock.
      return GitText.of(DateStyle.parse(AtomArguments.of("")).format(date, Clock.systemUTC()));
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
