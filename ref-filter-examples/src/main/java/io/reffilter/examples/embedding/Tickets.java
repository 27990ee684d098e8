package io.reffilter.examples.embedding;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.nio.file.Path;

/** Adds {@code %(ticket)}, the value of a commit's Ticket trailer, in one line. */
public final class Tickets {
  static final Field<String> TICKET =
      Fields.trailers().map(trailers -> String.join(",", trailers.valuesOf("Ticket")));

  private Tickets() {}

  public static void main(String[] args) {
    Atoms atoms = Atoms.standard().with("ticket", TICKET);
    RefFormat format =
        RefFormat.parse("%(if)%(ticket)%(then)[%(ticket)] %(end)%(refname:short)", atoms);
    try (RefFilter refs = RefFilter.open(Path.of(args.length > 0 ? args[0] : "."))) {
      format
          .lines(refs.query().branches().sortBy(atoms.sortKey("-ticket")).list())
          .forEach(System.out::println);
    }
  }
}
