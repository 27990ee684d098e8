package io.reffilter.examples.cli;

import io.reffilter.format.atoms.AtomSummary;
import java.io.IOException;
import java.util.List;

/** Prints the table of atoms. */
final class AtomsCommand implements Subcommand {
  @Override
  public Options options() {
    return new Options("atoms", "List the atoms that a format can use, with their options.", "");
  }

  @Override
  public void run(List<String> operands, Invocation invocation) throws IOException {
    if (!operands.isEmpty()) {
      throw new UsageException("atoms takes no operands");
    }
    List<AtomSummary> atoms = CommandAtoms.ALL.summaries();
    int width = atoms.stream().mapToInt(atom -> atom.name().length()).max().orElse(0) + 2;
    for (AtomSummary atom : atoms) {
      String options =
          atom.options().isEmpty() ? "" : " [" + String.join(", ", atom.options()) + "]";
      invocation.print(
          atom.name() + " ".repeat(width - atom.name().length()) + atom.summary() + options + "\n");
    }
  }
}
