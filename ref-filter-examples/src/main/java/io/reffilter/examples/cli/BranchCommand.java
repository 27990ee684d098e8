package io.reffilter.examples.cli;

import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.values.GitText;
import io.reffilter.format.RefFormat;
import io.reffilter.format.listings.BranchListing;
import io.reffilter.format.terminal.Columns;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The listing forms of {@code git branch}. */
final class BranchCommand implements Subcommand {
  private static final int ALL_DIGITS = Integer.MAX_VALUE;
  private static final int COLUMN_PADDING = 1;
  private static final String JSON_FORMAT =
      "%(refname)%(objectname)%(HEAD)%(upstream)%(upstream:track,nobracket)%(worktreepath)%(subject)";

  private final Options options =
      new Options("branch", "List branches, as git branch does.", "<pattern>");
  private final ListOptions shared = new ListOptions();
  private final ColumnChoice columns = new ColumnChoice();
  private BranchListing kinds = BranchListing.local();
  private final List<String> forkedFrom = new ArrayList<>();
  private int verbosity;
  private String digits = "";
  private boolean list;
  private boolean showCurrent;

  @Override
  public Options options() {
    options
        .flag(
            "-a --all",
            "List local and remote-tracking branches.",
            () -> kinds = BranchListing.all())
        .flag(
            "-r --remotes", "List remote-tracking branches.", () -> kinds = BranchListing.remote())
        .toggle("-l --list", "Read the operands as patterns.", on -> list = on)
        .toggle(
            "-v --verbose",
            "Show id, tracking and subject; twice, the upstream and the worktree too.",
            on -> verbosity = on ? verbosity + 1 : 0)
        .attached(
            "--abbrev",
            "<n>",
            "Show at least this many digits of an id.",
            "",
            value -> digits = value)
        .negation("--abbrev", () -> digits = "0")
        .value(
            "--forked",
            "<branch>",
            "Only branches with this upstream: a branch, a remote or a glob.",
            forkedFrom::add)
        .toggle("--show-current", "Print the name of the current branch.", on -> showCurrent = on)
        .toggle("-q --quiet", Options.HIDDEN, quiet -> {})
        .refused("-d -D --delete", "delete a branch")
        .refused("-m -M --move", "rename a branch")
        .refused("-c -C --copy", "copy a branch")
        .refused(
            "-f --force -t --track --no-track --create-reflog --recurse-submodules",
            "create a branch")
        .refused(
            "-u --set-upstream-to --set-upstream --unset-upstream --edit-description",
            "change a branch");
    columns.declare(options);
    shared.declareForListing(options);
    return options;
  }

  @Override
  public void run(List<String> operands, Invocation invocation) throws IOException {
    boolean listing = list || !forkedFrom.isEmpty() || shared.impliesListing();
    if (showCurrent && listing) {
      throw new UsageException("--show-current cannot be used with a listing's options");
    }
    if (!operands.isEmpty() && !listing && !showCurrent) {
      throw options.onlyLists(
          "create the branch '" + operands.get(0) + "' (--list reads it as a pattern)");
    }
    try (RefFilter refs = invocation.open()) {
      if (showCurrent) {
        Optional<GitText> current = refs.view().currentBranch();
        if (current.isPresent()) {
          current.get().writeTo(invocation.out);
          invocation.print("\n");
        }
      } else {
        list(refs, operands, invocation);
      }
    }
  }

  private void list(RefFilter refs, List<String> patterns, Invocation invocation)
      throws IOException {
    RepositoryView repository = refs.view();
    BranchListing listing = kinds.withVerbosity(verbosity);
    if (!digits.isEmpty()) {
      int count = Options.count("--abbrev", digits);
      listing = listing.withDigits(count == 0 ? ALL_DIGITS : count);
    }
    String own = shared.format == null && shared.json ? JSON_FORMAT : shared.format;
    RefFormat parsed = own == null ? null : RefFormat.parse(own, shared.atoms);
    Columns table =
        columns.resolve(
            invocation,
            repository,
            "column.branch",
            COLUMN_PADDING,
            verbosity > 0 ? "--verbose" : shared.json ? "--json" : null);
    RefQuery query =
        shared
            .refine(listing.query(refs), refs, invocation)
            .matchingShortName(patterns.toArray(new String[0]));
    if (!forkedFrom.isEmpty()) {
      query = query.where(ForkedFrom.anyOf(forkedFrom, refs));
    }
    RefArray branches =
        shared
            .withDefaultOrder(
                query,
                shared.sortCleared
                    ? List.of()
                    : listing.withAtoms(shared.atoms).configuredOrder(repository))
            .list();
    RefFormat format =
        shared.finish(
            parsed != null ? parsed : listing.format(branches),
            invocation,
            repository,
            "color.branch",
            "color.ui");
    List<RefItem> inOrder = branches;
    if (shared.sortCleared
        && shared.sortKeys.isEmpty()
        && !branches.isEmpty()
        && branches.get(0).name().equals("HEAD")) {
      // Unsorted, git lists a detached HEAD where it finds it: last.
      inOrder = new ArrayList<>(branches);
      Collections.rotate(inOrder, -1);
    }
    OutputStream out = new BufferedOutputStream(invocation.out);
    if (table != null) {
      table.write(inOrder.stream().map(branches.reader(format.asField())::read).toList(), out);
    } else {
      format.write(inOrder, out);
    }
    out.flush();
  }
}
