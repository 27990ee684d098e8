package io.reffilter.examples.cli;

import java.io.IOException;
import java.util.List;

/** One use of a subcommand: its options record their values in it, and then it runs. */
interface Subcommand {
  Options options();

  void run(List<String> operands, Invocation invocation) throws IOException;
}
