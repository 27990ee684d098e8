package io.reffilter.examples.cli;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.SortKey;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that {@code for-each-ref}, {@code branch} and {@code tag} share. */
final class ListOptions {
  static final String SORT_DESCRIPTION =
      "Sort by an atom; - reverses, and version:, semver: or release: may lead. The last key is the main one.";

  final Atoms atoms = CommandAtoms.ALL;
  final ColorChoice color = new ColorChoice();
  final List<String> sortKeys = new ArrayList<>();
  boolean sortCleared;
  boolean json;
  @Nullable String format;

  private final List<UnaryOperator<RefQuery>> filters = new ArrayList<>();
  private final List<String> pointsAt = new ArrayList<>();
  private final List<String> landedIn = new ArrayList<>();
  private final List<String> notLandedIn = new ArrayList<>();
  private final ConditionOptions conditions = new ConditionOptions();
  private boolean ignoreCase;
  private boolean omitEmpty;
  private boolean skipMissing;

  /** For {@code branch} and {@code tag}, which have two more spellings and a short option. */
  void declareForListing(Options options) {
    declare(options, "-i --ignore-case");
    history(options, "--with", Options.HIDDEN, RefQuery::containing);
    history(options, "--without", Options.HIDDEN, RefQuery::notContaining);
  }

  void declare(Options options, String ignoreCaseNames) {
    options
        .value(
            "--format", "<format>", "Print each ref with these %(atoms).", value -> format = value)
        .negation("--format", () -> format = null)
        .value("--sort", "<key>", SORT_DESCRIPTION, sortKeys::add)
        .negation(
            "--sort",
            () -> {
              sortKeys.clear();
              sortCleared = true;
            })
        .revision(
            "--points-at", "Only refs that point at this object.", next -> false, pointsAt::add)
        .negation("--points-at", pointsAt::clear);
    history(
        options, "--merged", "Only refs that this commit (HEAD) reaches.", RefQuery::mergedInto);
    history(
        options,
        "--no-merged",
        "Only refs that this commit (HEAD) does not reach.",
        RefQuery::notMergedInto);
    history(
        options, "--contains", "Only refs that reach this commit (HEAD).", RefQuery::containing);
    history(
        options,
        "--no-contains",
        "Only refs that do not reach this commit (HEAD).",
        RefQuery::notContaining);
    history(
        options,
        "--related-to",
        "Only refs that share history with this commit (HEAD).",
        RefQuery::relatedTo);
    history(
        options,
        "--unrelated-to",
        "Only refs that share no history with this commit (HEAD).",
        RefQuery::unrelatedTo);
    options
        .revision(
            "--landed",
            "Only refs that were merged, squashed or rebased into this commit (HEAD).",
            next -> next.startsWith("-"),
            landedIn::add)
        .revision(
            "--not-landed",
            "Only refs that have not landed in this commit (HEAD).",
            next -> next.startsWith("-"),
            notLandedIn::add);
    conditions.declare(options);
    options
        .toggle(ignoreCaseNames, "Match and sort without regard to case.", on -> ignoreCase = on)
        .toggle(
            "--omit-empty", "Print no line for a ref whose text is empty.", on -> omitEmpty = on)
        .flag("--json", "Print the format's atoms as one JSON object per ref.", () -> json = true)
        .flag(
            "--skip-missing",
            "Skip refs whose objects are missing, with a warning.",
            () -> skipMissing = true);
    color.declare(options);
  }

  private void history(
      Options options,
      String name,
      String description,
      BiFunction<RefQuery, String, RefQuery> filter) {
    options.revision(
        name,
        description,
        next -> false,
        revision -> filters.add(query -> filter.apply(query, revision)));
  }

  /**
   * Whether an option was given that makes {@code branch} and {@code tag} read their operands as
   * patterns.
   */
  boolean impliesListing() {
    return !conditions.isEmpty()
        || Stream.of(filters, pointsAt, landedIn, notLandedIn).anyMatch(given -> !given.isEmpty());
  }

  RefQuery refine(RefQuery start, RefFilter refs, Invocation invocation) {
    RefQuery query =
        invocation
            .watch(start)
            .pointingAt(pointsAt.toArray(new String[0]))
            .sortBy(atoms.sortKeys(sortKeys));
    for (UnaryOperator<RefQuery> filter : filters) {
      query = filter.apply(query);
    }
    query =
        conditions
            .refine(query, refs, invocation)
            .landedIn(landedIn.toArray(new String[0]))
            .notLandedIn(notLandedIn.toArray(new String[0]));
    query = skipMissing ? query.skippingMissingObjects() : query;
    return ignoreCase ? query.ignoringCase() : query;
  }

  /** Without any key, git sorts by name, which is a key that {@code --ignore-case} applies to. */
  RefQuery withDefaultOrder(RefQuery query, List<SortKey> configured) {
    return sortCleared
        ? query
        : query.sortBy(configured.isEmpty() ? List.of(Fields.name().ascending()) : configured);
  }

  RefFormat finish(
      RefFormat parsed, Invocation invocation, RepositoryView repository, String... colorKeys) {
    return parsed
        .withOmitEmpty(omitEmpty)
        .withJson(json)
        .withColor(color.isOn(invocation, repository, colorKeys));
  }
}
