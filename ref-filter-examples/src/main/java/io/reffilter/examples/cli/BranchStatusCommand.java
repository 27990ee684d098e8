package io.reffilter.examples.cli;

import io.reffilter.core.Conditions;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.Landing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reports how branches stand against their upstreams, or against each other. */
final class BranchStatusCommand implements Subcommand {
  private final ColorChoice color = new ColorChoice();
  private final List<String> mergedInto = new ArrayList<>();
  private final List<String> landedIn = new ArrayList<>();
  private final List<String> bases = new ArrayList<>();
  private final List<String> excludes = new ArrayList<>();
  private final List<String> sortKeys = new ArrayList<>();
  private final ConditionOptions conditions = new ConditionOptions();
  private List<StatusColumn> columns = StatusColumn.STANDARD;
  private boolean all;
  private boolean remotes;
  private boolean dates;
  private boolean porcelain;
  private boolean json;
  private boolean nulTerminated;
  private boolean removable;
  private boolean gone;
  private boolean noUpstream;

  @Override
  public Options options() {
    Options options =
        new Options(
            "branch-status",
            "Show the branches that differ from their upstreams. With one branch, show that one; with two, compare them.",
            "<branch>");
    options
        .flag("-a --all", "Show the branches that are in sync too.", () -> all = true)
        .flag(
            "-r --remotes",
            "Show each remote's branches beside the local ones of the same name.",
            () -> remotes = true)
        .flag("-d --dates", "Add the date of each side's last commit.", () -> dates = true)
        .flag("--gone", "Only branches whose upstream is gone.", () -> gone = true)
        .flag(
            "--no-upstream",
            "Only branches without an upstream; with --gone, both sorts.",
            () -> noUpstream = true)
        .revision(
            "--merged",
            "Only branches that this commit (HEAD) reaches.",
            next -> next.startsWith("-"),
            mergedInto::add)
        .revision(
            "--landed",
            "Only branches that were merged, squashed or rebased into this commit (HEAD).",
            next -> next.startsWith("-"),
            landedIn::add)
        .flag(
            "--removable",
            "Only branches that have landed in a base, and that there is no reason to keep.",
            () -> removable = true)
        .value(
            "--base",
            "<commit>",
            "Judge clean-up against this commit, in place of the default branch.",
            bases::add)
        .value("--exclude", "<pattern>", "Leave out the branches that match.", excludes::add)
        .value("--sort", "<key>", ListOptions.SORT_DESCRIPTION, sortKeys::add)
        .negation("--sort", sortKeys::clear)
        .flag("--json", "Print one JSON object per row.", () -> json = true)
        .flag(
            "-z",
            "End each row with NUL; implies --porcelain, unless --json is given.",
            () -> nulTerminated = true)
        .value(
            "--columns",
            "<list>",
            "Choose from " + StatusColumn.names() + ".",
            list ->
                columns = Stream.of(list.split(",", -1)).map(BranchStatusCommand::column).toList())
        .flag(
            "--porcelain",
            "Separate by tabs, without header, colour or marker.",
            () -> porcelain = true);
    conditions.declare(options);
    color.declare(options);
    return options;
  }

  private static StatusColumn column(String name) {
    return Stream.of(StatusColumn.values())
        .filter(column -> column.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "unknown column '" + name + "'; the columns are " + StatusColumn.names()));
  }

  @Override
  public void run(List<String> operands, Invocation invocation) throws IOException {
    if (operands.size() > (remotes ? 0 : 2)) {
      throw new UsageException(remotes ? "--remotes takes no branch" : "name at most two branches");
    }
    if ((gone || noUpstream) && (remotes || operands.size() == 2)) {
      throw new UsageException(
          "--gone and --no-upstream are about upstreams, so they do not go with --remotes or two branches");
    }
    if (removable && (remotes || operands.size() == 2)) {
      throw new UsageException(
          "--removable is about local branches, so it does not go with --remotes or two branches");
    }
    try (RefFilter refs = invocation.open()) {
      RefQuery query = invocation.watch(refs.query()).mergedInto(mergedInto.toArray(new String[0]));
      if (gone || noUpstream) {
        query =
            query.where(
                ref ->
                    (gone && Boolean.TRUE.equals(ref.get(Conditions.upstreamGone())))
                        || (noUpstream && Boolean.TRUE.equals(ref.get(Conditions.noUpstream()))));
      }
      query =
          conditions
              .refine(withoutExcluded(query, refs), refs, invocation)
              .landedIn(landedIn.toArray(new String[0]))
              .sortBy(CommandAtoms.ALL.sortKeys(sortKeys));
      CleanUpPolicy policy = CleanUpPolicy.defaults().withBases(bases.toArray(new String[0]));
      if (invocation.errIsTerminal && usesBases()) {
        invocation.report("bases: " + shortNames(refs.view().cleanUpBases(policy)));
      }
      List<BranchStatus> rows =
          rows(
              new StatusReport(refs, removable ? query.where(Conditions.removable(policy)) : query),
              operands);
      List<StatusColumn> shown =
          dates
              ? Stream.concat(columns.stream(), StatusColumn.DATES.stream()).distinct().toList()
              : columns;
      StatusTable table =
          new StatusTable(
              shown,
              rows,
              new StatusColumn.CleanUp(
                  landedIn.isEmpty() ? landingInBases(policy) : landingInNamedCommits(),
                  landingInBases(policy),
                  Fields.cleanUp(policy)));
      char terminator = nulTerminated ? '\0' : '\n';
      if (json) {
        table.writeJson(terminator, invocation.out);
      } else if (porcelain || nulTerminated) {
        table.writePorcelain(terminator, invocation.out);
      } else if (rows.isEmpty()) {
        invocation.print(
            showsOnlyDifferences(operands)
                ? "No branch differs from its upstream.\n"
                : "No branch matches.\n");
      } else {
        table.writeAligned(
            color.isOn(invocation, refs.view(), "color.branch", "color.ui"),
            remotes || operands.size() == 2,
            invocation.out);
      }
    }
  }

  /**
   * A pattern may be of the full name, as for {@code for-each-ref}, or a glob of the name that the
   * row shows.
   */
  private RefQuery withoutExcluded(RefQuery query, RefFilter refs) {
    if (excludes.isEmpty()) {
      return query;
    }
    String[] patterns = excludes.toArray(new String[0]);
    Set<RefItem> byShortName =
        new HashSet<>(refs.query().branches().remoteBranches().matchingShortName(patterns).list());
    return query.excluding(patterns).where(ref -> !byShortName.contains(ref));
  }

  private boolean usesBases() {
    return removable
        || columns.contains(StatusColumn.KEEP)
        || (columns.contains(StatusColumn.LANDED) && landedIn.isEmpty());
  }

  private static String shortNames(List<String> revisions) {
    return revisions.stream()
        .map(revision -> revision.replaceFirst("^refs/(heads|remotes)/", ""))
        .collect(Collectors.joining(", "));
  }

  private Field<Landing> landingInNamedCommits() {
    return Field.of("landed", ref -> firstLanding(ref, landedIn));
  }

  /** Only a local branch has a verdict. */
  private static Field<Landing> landingInBases(CleanUpPolicy policy) {
    return Field.batch(
        "landed",
        array -> {
          List<String> bases = array.repository().cleanUpBases(policy);
          return ref -> {
            CleanUpVerdict verdict = ref.get(Fields.cleanUp(policy));
            return verdict != null ? verdict.landing().orElse(null) : firstLanding(ref, bases);
          };
        });
  }

  private static @Nullable Landing firstLanding(RefItem ref, List<String> commits) {
    return commits.stream()
        .flatMap(commit -> ref.find(Fields.landed(commit)).stream())
        .findFirst()
        .orElse(null);
  }

  private boolean showsOnlyDifferences(List<String> operands) {
    return operands.isEmpty()
        && !all
        && !remotes
        && !gone
        && !noUpstream
        && mergedInto.isEmpty()
        && landedIn.isEmpty()
        && conditions.isEmpty()
        && !removable;
  }

  private List<BranchStatus> rows(StatusReport report, List<String> operands) {
    if (remotes) {
      return report.remoteBranches();
    }
    if (!operands.isEmpty()) {
      return operands.size() == 1
          ? report.branch(operands.get(0))
          : report.comparison(operands.get(0), operands.get(1));
    }
    return report.localBranches().stream()
        .filter(row -> !showsOnlyDifferences(operands) || row.state() != BranchStatus.State.EVEN)
        .toList();
  }
}
