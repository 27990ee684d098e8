package io.reffilter.format.builtin;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The name, address and date of an author, committer or tagger. */
final class PersonAtoms {
  private PersonAtoms() {}

  static AtomValue name(AtomArguments arguments, Field<Person> person) {
    return switch (arguments.text()) {
      case "" -> AtomValue.of(person.map(Person::name));
      case "mailmap" -> AtomValue.of(Fields.mailmapped(person).map(Person::name));
      default -> throw arguments.unknown("mailmap");
    };
  }

  static AtomValue email(AtomArguments arguments, Field<Person> person, String header) {
    Set<String> options = new HashSet<>();
    for (AtomArguments option : arguments.split()) {
      if (!List.of("trim", "localpart", "mailmap").contains(option.text())) {
        throw option.unknown("trim", "localpart", "mailmap");
      }
      options.add(option.text());
    }
    Field<GitText> email =
        (options.contains("mailmap") ? Fields.mailmapped(person) : person).map(Person::email);
    if (options.contains("localpart")) {
      return AtomValue.of(email.mapWithRef((address, ref) -> localPart(address, ref, header)));
    }
    return AtomValue.of(
        options.contains("trim")
            ? email
            : email.map(
                address ->
                    GitText.ofLatin1("<" + address.toLatin1() + ">")
                        .withFallback(address.fallback())));
  }

  /** For an address without an {@code @}, git reads on through the object to the next one. */
  private static GitText localPart(GitText address, RefItem ref, String header) {
    int at = address.indexOf('@', 0);
    if (at >= 0) {
      return address.slice(0, at);
    }
    GitText raw = requireNonNull(ref.get(Fields.raw()));
    int line = 0;
    while (line >= 0 && !raw.startsWith("\n" + header + " ", line)) {
      line = raw.indexOf('\n', line + 1);
    }
    int start = raw.indexOf('<', line) + 1;
    int next = raw.indexOf('@', start);
    return next < 0 || !raw.startsWith(address.toLatin1() + ">", start)
        ? address
        : raw.slice(start, next);
  }
}
