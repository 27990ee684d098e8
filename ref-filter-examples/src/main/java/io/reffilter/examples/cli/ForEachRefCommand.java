package io.reffilter.examples.cli;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.RefFilter;
import io.reffilter.core.RefPage;
import io.reffilter.core.RefQuery;
import io.reffilter.format.Quoting;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code git for-each-ref}. */
final class ForEachRefCommand implements Subcommand {
  static final String DEFAULT_FORMAT = "%(objectname) %(objecttype)\t%(refname)";

  private final ListOptions shared = new ListOptions();
  private final Set<Quoting> quotings = EnumSet.noneOf(Quoting.class);
  private final List<String> excludes = new ArrayList<>();
  private int count;
  private @Nullable String startAfter;
  private @Nullable String cursor;
  private boolean stdin;
  private boolean rootRefs;

  @Override
  public Options options() {
    Options options =
        new Options(
            "for-each-ref", "List refs with any format, as git for-each-ref does.", "<pattern>");
    shared.declare(options, "--ignore-case");
    return options
        .value(
            "--count",
            "<n>",
            "Stop after this many refs.",
            value -> count = Options.count("--count", value))
        .negation("--count", () -> count = 0)
        .value("--exclude", "<pattern>", "Leave out refs that match.", excludes::add)
        .negation("--exclude", excludes::clear)
        .value("--start-after", "<ref>", "Start after this name.", value -> startAfter = value)
        .negation("--start-after", () -> startAfter = null)
        .attached(
            "--page",
            "<cursor>",
            "List one page of --count refs in any order, and print the next page's cursor on standard error.",
            "",
            value -> cursor = value)
        .toggle("--stdin", "Read the patterns from standard input.", on -> stdin = on)
        .toggle("--include-root-refs", "List HEAD and its kin too.", on -> rootRefs = on)
        .toggle("-s --shell", "Quote values for a shell.", on -> quote(Quoting.SHELL, on))
        .toggle("-p --perl", "Quote values for Perl.", on -> quote(Quoting.PERL, on))
        .toggle("--python", "Quote values for Python.", on -> quote(Quoting.PYTHON, on))
        .toggle("--tcl", "Quote values for Tcl.", on -> quote(Quoting.TCL, on));
  }

  private void quote(Quoting language, boolean on) {
    if (on) {
      quotings.add(language);
    } else {
      quotings.remove(language);
    }
  }

  private void checkCombination(List<String> operands) {
    if (quotings.size() + (shared.json ? 1 : 0) > 1) {
      throw new UsageException("use only one of --shell, --perl, --python, --tcl and --json");
    }
    if (stdin && !operands.isEmpty()) {
      throw new UsageException("--stdin cannot be used with patterns on the command line");
    }
    if (startAfter != null && shared.sortKeys.size() > (shared.sortCleared ? 1 : 0)) {
      throw new UsageException(
          "--start-after cannot be used with --sort; --page works in any order");
    }
    if (cursor != null && count == 0) {
      throw new UsageException("--page needs --count, the size of a page");
    }
  }

  @Override
  public void run(List<String> operands, Invocation invocation) throws IOException {
    checkCombination(operands);
    RefFormat parsed =
        RefFormat.parse(requireNonNullElse(shared.format, DEFAULT_FORMAT), shared.atoms)
            .withQuoting(quotings.isEmpty() ? Quoting.NONE : quotings.iterator().next());
    List<String> patterns = stdin ? PatternInput.read(invocation) : operands;
    if (startAfter != null && !patterns.isEmpty()) {
      throw new UsageException("--start-after cannot be used with patterns; --page can");
    }
    try (RefFilter refs = invocation.open()) {
      // As plumbing, this command takes no colour from the configuration.
      RefFormat format = shared.finish(parsed, invocation, refs.view());
      RefQuery query =
          shared
              .refine(refs.query(), refs, invocation)
              .matching(patterns.toArray(new String[0]))
              .excluding(excludes.toArray(new String[0]));
      query = shared.withDefaultOrder(query, List.of());
      query = rootRefs ? query.includingRootRefs() : query;
      query = startAfter == null ? query : query.startAfter(startAfter);
      if (cursor != null) {
        writePage(page(query, cursor), format, invocation);
      } else {
        format.write(count == 0 ? query : query.limit(count), invocation.out);
      }
    }
  }

  private RefPage page(RefQuery query, String after) {
    try {
      return after.isEmpty() ? query.firstPage(count) : query.pageAfter(after, count);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--page: " + e.getMessage(), e);
    }
  }

  private static void writePage(RefPage page, RefFormat format, Invocation invocation)
      throws IOException {
    format.write(page.refs(), invocation.out);
    page.nextCursor().ifPresent(next -> invocation.report("next: --page=" + next));
  }
}
