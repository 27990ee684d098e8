package io.reffilter.examples.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Prints the completion script. */
record CompletionCommand(Function<Invocation, CommandLine> commandTree) implements Subcommand {
  @Override
  public Options options() {
    return new Options(
        "completion",
        "Print a completion script for bash and zsh: source <(ref-filter completion)",
        "");
  }

  @Override
  public void run(List<String> operands, Invocation invocation) throws IOException {
    if (!operands.isEmpty()) {
      throw new UsageException("completion takes no operands");
    }
    invocation.print(AutoComplete.bash("ref-filter", commandTree.apply(invocation)));
  }
}
