package io.reffilter.examples.embedding;

import io.reffilter.core.RefFilter;
import io.reffilter.format.AtomProvider;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import io.reffilter.format.atoms.AtomSummary;
import java.nio.file.Path;
import java.util.List;

/**
 * Offers the example atoms as a service, and prints a format with whatever atoms the class path
 * offers. Only the tests declare it under {@code META-INF/services}, since the command would
 * otherwise have these atoms for good.
 */
public final class InstalledAtoms implements AtomProvider {
  @Override
  public Atoms addTo(Atoms atoms) {
    return atoms
        .with("ticket", Tickets.TICKET)
        .withAtom("aliases", new AliasesAtom())
        .withSummary(
            AtomSummary.of("aliases", "The other refs on the same object", List.of("count")));
  }

  public static void main(String[] args) {
    Atoms atoms = Atoms.standard().withInstalled(InstalledAtoms.class.getClassLoader());
    try (RefFilter refs = RefFilter.open(Path.of(args.length > 0 ? args[0] : "."))) {
      RefFormat.parse(args.length > 1 ? args[1] : "%(refname) %(aliases)", atoms)
          .lines(refs.query().list())
          .forEach(System.out::println);
    }
  }
}
