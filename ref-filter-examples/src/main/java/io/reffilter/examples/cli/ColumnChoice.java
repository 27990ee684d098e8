package io.reffilter.examples.cli;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.RepositoryView;
import io.reffilter.format.terminal.Columns;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code --column} on top of the {@code column.*} settings. */
final class ColumnChoice {
  private final List<String> given = new ArrayList<>();
  private String when = "never";
  private String layout = "column";
  private boolean dense;

  void declare(Options options) {
    options
        .attached(
            "--column",
            "<options>",
            "List in columns: always, never, auto; column, row, plain; dense, nodense.",
            "",
            given::add)
        .negation("--column", () -> given.add("never"));
  }

  /**
   * Null for one item to a line. {@code conflict} names an option that was given and that rules
   * columns out.
   */
  @Nullable Columns resolve(
      Invocation invocation,
      RepositoryView repository,
      String key,
      int padding,
      @Nullable String conflict) {
    repository.configValues("column.ui").forEach(this::apply);
    repository.configValues(key).forEach(this::apply);
    for (String words : given) {
      when = "always";
      apply(words);
    }
    if (conflict != null && !given.isEmpty() && when.equals("always")) {
      throw new UsageException("--column and " + conflict + " cannot be used together");
    }
    boolean on = when.equals("always") || (when.equals("auto") && invocation.outIsTerminal);
    return !on || conflict != null || layout.equals("plain")
        ? null
        : Columns.of(invocation.terminalWidth(), padding)
            .withRowsFirst(layout.equals("row"))
            .withDense(dense);
  }

  private void apply(String words) {
    String newWhen = null;
    for (String word : words.split("[ ,]", -1)) {
      switch (word) {
        case "" -> {}
        case "always", "never", "auto" -> newWhen = word;
        case "column", "row", "plain" -> {
          layout = word;
          newWhen = requireNonNullElse(newWhen, "always");
        }
        case "dense", "nodense" -> dense = word.equals("dense");
        default -> throw new UsageException("unsupported column option '" + word + "'");
      }
    }
    when = requireNonNullElse(newWhen, when);
  }
}
