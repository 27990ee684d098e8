package io.reffilter.examples.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.RefFilterException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The entry point: git's leading options, then a subcommand. */
public final class Main {
  private static final int FATAL = 128;
  private static final int USAGE = 129;
  private static final int BROKEN_PIPE = 141;

  static final List<String> SUBCOMMANDS =
      List.of("for-each-ref", "branch", "tag", "branch-status", "revs", "atoms", "completion");

  private Main() {}

  public static void main(String[] args) {
    // Every option is a string, and loading picocli's other converters slows the start.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio).*");
    Invocation invocation =
        new Invocation(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            System.err,
            OwnProcess.environment(),
            OwnProcess.directory(),
            OwnProcess.isTerminal(1),
            OwnProcess.isTerminal(2));
    System.exit(run(OwnProcess.arguments(args), invocation));
  }

  /** Runs one command line as if no stream were a terminal, and returns its exit status. */
  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    return run(
        List.of(args),
        new Invocation(in, out, err, System.getenv(), OwnProcess.directory(), false, false));
  }

  static int run(List<String> args, Invocation invocation) {
    try {
      dispatch(args, invocation);
      invocation.out.flush();
      return 0;
    } catch (UsageException e) {
      invocation.report("error: " + e.getMessage());
      return USAGE;
    } catch (RefFilterException e) {
      invocation.report("fatal: " + e.getMessage());
      return FATAL;
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("pipe")) {
        return BROKEN_PIPE;
      }
      invocation.report("fatal: " + e.getMessage());
      return FATAL;
    }
  }

  private static void dispatch(List<String> args, Invocation invocation) throws IOException {
    Options global = globalOptions(invocation);
    List<String> rest = withoutAlias(global.parseLeading(args));
    if (global.helpRequested()) {
      invocation.print(commandTree(invocation).getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (invocation.versionRequested) {
      invocation.print(
          "ref-filter "
              + requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
              + "\n");
    } else if (rest.isEmpty()) {
      throw new UsageException(
          "name a command: " + String.join(", ", SUBCOMMANDS) + "; see --help");
    } else {
      Subcommand command = subcommand(rest.get(0));
      Options options = command.options();
      List<String> operands = options.parse(rest.subList(1, rest.size()));
      if (options.helpRequested()) {
        invocation.print(
            requireNonNull(commandTree(invocation).getSubcommands().get(rest.get(0)))
                .getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else {
        command.run(operands, invocation);
      }
    }
  }

  /** {@code refs list} is git's other name for {@code for-each-ref}. */
  private static List<String> withoutAlias(List<String> words) {
    return Collections.indexOfSubList(words, List.of("refs", "list")) == 0
        ? Stream.concat(Stream.of("for-each-ref"), words.stream().skip(2)).toList()
        : words;
  }

  private static Subcommand subcommand(String name) {
    return switch (name) {
      case "for-each-ref" -> new ForEachRefCommand();
      case "branch" -> new BranchCommand();
      case "tag" -> new TagCommand();
      case "branch-status" -> new BranchStatusCommand();
      case "revs" -> new RevsCommand();
      case "atoms" -> new AtomsCommand();
      case "completion" -> new CompletionCommand(Main::commandTree);
      default ->
          throw new UsageException(
              "'" + name + "' is no command; the commands are " + String.join(", ", SUBCOMMANDS));
    };
  }

  /** Built only for help and completion, since a run needs just its own subcommand. */
  private static CommandLine commandTree(Invocation invocation) {
    CommandLine tree = globalOptions(invocation).commandLine();
    for (String name : SUBCOMMANDS) {
      tree.addSubcommand(name, subcommand(name).options().commandLine());
    }
    return tree;
  }

  private static Options globalOptions(Invocation invocation) {
    return new Options(
            "ref-filter", "List, filter, sort and format the refs of a git repository.", "")
        .value("-C", "<path>", "Run as if started in this directory.", invocation::changeDirectory)
        .value("-c", "<name>=<value>", "Override a setting.", invocation::addSetting)
        .value(
            "--config-env",
            "<name>=<variable>",
            "Override a setting from the environment.",
            invocation::addSettingFromEnvironment)
        .value(
            "--git-dir",
            "<path>",
            "Use this repository.",
            path -> invocation.setVariable("GIT_DIR", path))
        .value(
            "--work-tree",
            "<path>",
            "Use this work tree.",
            path -> invocation.setVariable("GIT_WORK_TREE", path))
        .value(
            "--namespace",
            "<name>",
            "Accepted for git's sake; as in git, listings show all refs.",
            name -> invocation.setVariable("GIT_NAMESPACE", name))
        .flag(
            "--bare",
            "Use the current directory as the repository.",
            () -> invocation.setVariable("GIT_DIR", "."))
        .flag(
            "--no-replace-objects",
            "Ignore replace refs.",
            () -> invocation.setVariable("GIT_NO_REPLACE_OBJECTS", "1"))
        .flag(
            "-p --paginate -P --no-pager --no-optional-locks --no-lazy-fetch --no-advice --literal-pathspecs",
            Options.HIDDEN,
            () -> {})
        .flag("-v --version", "Print the version.", () -> invocation.versionRequested = true);
  }
}
