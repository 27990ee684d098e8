package io.reffilter.examples.cli;

import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.util.List;

/** Prints a format for any revisions, in the order given. */
final class RevsCommand implements Subcommand {
  private final ColorChoice color = new ColorChoice();
  private String format = ForEachRefCommand.DEFAULT_FORMAT;
  private boolean json;

  @Override
  public Options options() {
    Options options =
        new Options("revs", "Print any revisions with a format, in the order given.", "<rev>")
            .value(
                "--format", "<format>", "Print each with these %(atoms).", value -> format = value)
            .flag("--json", "Print the format's atoms as one JSON object each.", () -> json = true);
    color.declare(options);
    return options;
  }

  @Override
  public void run(List<String> operands, Invocation invocation) throws IOException {
    if (operands.isEmpty()) {
      throw new UsageException("revs needs at least one revision");
    }
    RefFormat parsed = RefFormat.parse(format, CommandAtoms.ALL).withJson(json);
    try (RefFilter refs = invocation.open()) {
      RefArray revisions = refs.revisions(operands);
      try {
        parsed
            .withColor(color.isOn(invocation, revisions.repository()))
            .write(revisions, invocation.out);
      } finally {
        revisions.warnings().forEach(warning -> invocation.warn(warning.message()));
      }
    }
  }
}
