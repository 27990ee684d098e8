package io.reffilter.examples.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares options to picocli with git's conventions: they act in the order they are written, a
 * value may start with a dash, and an optional value must be attached. Names are separated by
 * spaces.
 */
final class Options {
  /** The description of an option that help leaves out. */
  static final String HIDDEN = "";

  private static final List<String> END_OF_OPTIONS = List.of("--", "--end-of-options");

  private final String name;
  private final String description;
  private final String operandLabel;
  private final Map<String, Option> declared = new LinkedHashMap<>();
  private final List<String> operands = new ArrayList<>();
  private boolean helpRequested;

  /** Takes an option's value, if it has one, from the arguments that are left. */
  private interface Action {
    void run(Stack<String> rest, String separator);
  }

  private record Option(
      List<String> names, String arity, String label, String description, Action action) {
    OptionSpec toSpec() {
      return OptionSpec.builder(names.toArray(new String[0]))
          .arity(arity)
          .type(arity.equals("0") ? boolean.class : String.class)
          .paramLabel(label)
          .description(description)
          .hidden(description.equals(HIDDEN))
          .preprocessor(
              (rest, command, argument, info) -> {
                replaceTop(rest, Options::undisguised);
                action.run(rest, String.valueOf(info.get("separator")));
                replaceTop(rest, Options::disguised);
                return true;
              })
          .build();
    }
  }

  Options(String name, String description, String operandLabel) {
    this.name = name;
    this.description = description;
    this.operandLabel = operandLabel;
    flag("-h --help", "Print this help.", () -> helpRequested = true);
  }

  private Options add(String names, String arity, String label, String help, Action action) {
    Option option = new Option(List.of(names.split(" ", -1)), arity, label, help, action);
    for (String spelling : option.names()) {
      declared.put(spelling, option);
    }
    return this;
  }

  private static String lastName(String names) {
    return names.substring(names.lastIndexOf(' ') + 1);
  }

  Options flag(String names, String description, Runnable action) {
    return add(
        names,
        "0",
        "",
        description,
        (rest, separator) -> {
          if (separator.equals("=")) {
            throw new UsageException(lastName(names) + " takes no value");
          }
          action.run();
        });
  }

  /** A flag and its {@code --no-} form. */
  Options toggle(String names, String description, Consumer<Boolean> action) {
    return flag(names, description, () -> action.accept(true))
        .negation(lastName(names), () -> action.accept(false));
  }

  Options negation(String name, Runnable action) {
    return flag("--no-" + name.substring("--".length()), HIDDEN, action);
  }

  Options value(String names, String label, String description, Consumer<String> action) {
    return add(
        names,
        "1",
        label,
        description,
        (rest, separator) -> {
          if (rest.isEmpty()) {
            throw new UsageException(lastName(names) + " needs a value: " + label);
          }
          action.accept(rest.pop());
        });
  }

  /**
   * Takes the next argument, or HEAD if there is none or {@code isNoValue} says that it is
   * something else.
   */
  Options revision(
      String names, String description, Predicate<String> isNoValue, Consumer<String> action) {
    return add(
        names,
        "0..1",
        "<commit>",
        description,
        (rest, separator) ->
            action.accept(
                rest.isEmpty() || (separator.equals(" ") && isNoValue.test(rest.peek()))
                    ? "HEAD"
                    : rest.pop()));
  }

  Options attached(
      String names, String label, String description, String otherwise, Consumer<String> action) {
    return add(
        names,
        "0..1",
        label,
        description,
        (rest, separator) -> action.accept(separator.equals(" ") ? otherwise : rest.pop()));
  }

  /** Options of git's that would change a ref. */
  Options refused(String names, String what) {
    return add(
        names,
        "0",
        "",
        HIDDEN,
        (rest, separator) -> {
          throw onlyLists(what);
        });
  }

  UsageException onlyLists(String what) {
    return new UsageException(
        "ref-filter " + name + " only lists; it does not " + what + ". Use git for that.");
  }

  /** A count as git reads it: decimal, octal or hex, with an optional k, m or g. */
  static int count(String option, String text) {
    int unit =
        text.isEmpty() ? -1 : "kmg".indexOf(Character.toLowerCase(text.charAt(text.length() - 1)));
    try {
      String digits = unit < 0 ? text : text.substring(0, text.length() - 1);
      int number = Integer.decode(digits.stripLeading());
      if (number >= 0 && !digits.contains("#")) {
        return Math.multiplyExact(number, 1 << (10 * (unit + 1)));
      }
    } catch (NumberFormatException | ArithmeticException notACount) {
      // Reported below.
    }
    throw new UsageException(
        option + " needs a number from 0 to " + Integer.MAX_VALUE + ", not '" + text + "'");
  }

  CommandLine commandLine() {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    spec.usageMessage()
        .description(description)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(30);
    spec.addPositional(
        PositionalParamSpec.builder()
            .arity("0..*")
            .type(String[].class)
            .paramLabel(operandLabel.isEmpty() ? "<argument>" : operandLabel)
            .hidden(operandLabel.isEmpty())
            .parameterConsumer((rest, argument, command) -> operands.add(undisguised(rest.pop())))
            .build());
    declared.forEach(
        (spelling, option) -> {
          if (spelling.equals(option.names().get(0))) {
            spec.addOption(option.toSpec());
          }
        });
    return new CommandLine(spec)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setAbbreviatedOptionsAllowed(true);
  }

  /** Runs the options' actions, and returns the other arguments. */
  List<String> parse(List<String> args) {
    if (args.stream()
        .allMatch(arg -> !isOption(arg) || declared.containsKey(arg.split("=", 2)[0]))) {
      // Setting picocli up takes as long as a small query; only abbreviations, clusters and
      // mistakes need it.
      for (Stack<String> rest = runSpelledOut(stackOf(args));
          !rest.isEmpty();
          runSpelledOut(rest)) {
        operands.add(rest.pop());
      }
      return operands;
    }
    try {
      // Picocli knows only one spelling of the end of options at a time.
      String delimiter = args.stream().filter(END_OF_OPTIONS::contains).findFirst().orElse("--");
      commandLine()
          .setEndOfOptionsDelimiter(delimiter)
          .parseArgs(args.stream().map(Options::disguised).toArray(String[]::new));
      return operands;
    } catch (CommandLine.ParameterException e) {
      throw e.getCause() instanceof UsageException ours
          ? ours
          : new UsageException(e.getMessage() + "; see --help", e);
    }
  }

  /**
   * Runs the options before a subcommand, which git neither abbreviates nor clusters, and returns
   * the rest.
   */
  List<String> parseLeading(List<String> args) {
    return args.subList(args.size() - runSpelledOut(stackOf(args)).size(), args.size());
  }

  @SuppressWarnings("JdkObsolete") // Actions take picocli's Stack.
  private static Stack<String> stackOf(List<String> args) {
    Stack<String> stack = new Stack<>();
    stack.addAll(args);
    Collections.reverse(stack);
    return stack;
  }

  /** Picocli fails on a dash alone while abbreviations are on. No argument can hold a NUL. */
  private static String disguised(String argument) {
    return argument.equals("-") ? "\0" : argument;
  }

  private static String undisguised(String argument) {
    return argument.equals("\0") ? "-" : argument;
  }

  private static void replaceTop(Stack<String> rest, UnaryOperator<String> change) {
    if (!rest.isEmpty()) {
      rest.push(change.apply(rest.pop()));
    }
  }

  /** A dash alone is an operand. */
  private static boolean isOption(String argument) {
    return argument.startsWith("-") && argument.length() > 1;
  }

  /** Runs options up to the first operand, and returns what is left. */
  private Stack<String> runSpelledOut(Stack<String> rest) {
    while (!rest.isEmpty() && isOption(rest.peek())) {
      String[] parts = rest.pop().split("=", 2);
      Option option = declared.get(parts[0]);
      if (option == null) {
        throw new UsageException("Unknown option: '" + parts[0] + "'; see --help");
      }
      if (parts.length > 1) {
        rest.push(parts[1]);
      }
      option.action().run(rest, parts.length > 1 ? "=" : " ");
    }
    return rest;
  }

  boolean helpRequested() {
    return helpRequested;
  }
}
