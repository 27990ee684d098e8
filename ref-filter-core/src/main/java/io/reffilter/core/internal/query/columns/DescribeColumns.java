package io.reffilter.core.internal.query.columns;

import static com.google.common.base.Preconditions.checkArgument;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Memo;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.refs.ShortNames;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The columns that name a commit by a tag. Where one takes a {@code test}, only the tags for which
 * that column is true count.
 */
public final class DescribeColumns {
  private static final Key<List<RefRecord>> PASSING_TAGS = new Key<>();

  /** Names each ref of a list by a tag. The run reads the tags once for each {@code selection}. */
  private interface Naming<T> {
    @Nullable T[] name(
        LockedRepository repo, RefList refs, Object selection, Supplier<List<RefRecord>> tags);
  }

  private DescribeColumns() {}

  public static Column<NearestTag> nearest(
      DescribeOptions options, @Nullable Column<Boolean> test) {
    Naming<NearestTag> naming =
        (repo, refs, selection, tags) ->
            repo.history().describe(refs, selection, tags, options, repo.abbreviations());
    return column("describe", options, test, AdmittedRefs::forNearest, naming);
  }

  public static Column<ContainingTag> containing(
      DescribeOptions options, @Nullable Column<Boolean> test) {
    checkArgument(
        !options.firstParent() && !options.isLong() && options.digits().isEmpty(),
        "a containing tag is found without first parents, long names or digits");
    Naming<ContainingTag> naming =
        (repo, refs, selection, tags) -> containingTags(repo, refs, tags.get(), options);
    return column("describe:contains", options, test, AdmittedRefs::forContaining, naming);
  }

  private static <T> Column<T> column(
      String atom,
      DescribeOptions options,
      @Nullable Column<Boolean> test,
      BiFunction<Refs, DescribeOptions, List<RefRecord>> admit,
      Naming<T> naming) {
    Object selection = List.of(atom, options, test == null ? "all" : test.identity());
    Function<LockedRepository, List<RefRecord>> admitted =
        repo -> admit.apply(repo.refs(), options);
    Key<List<RefRecord>> passing = PASSING_TAGS.with(selection);
    Key<@Nullable T[]> names = HistoryColumns.answerTo(selection);
    Column.Cell<T> cell =
        (rows, row) -> {
          Memo memo = rows.run.memo();
          if (test != null) {
            // The caller's test may read fields, so it runs before the run's lock is taken.
            memo.once(passing, () -> passing(Rows.chosen(rows.run, admitted), test));
          }
          Supplier<List<RefRecord>> tags =
              () -> test == null ? rows.run.call(admitted) : memo.get(passing);
          return rows.once(names, (repo, refs) -> naming.name(repo, refs, selection, tags))[row];
        };
    return Column.batch(atom, rows -> row -> cell.of(rows, row), selection);
  }

  private static List<RefRecord> passing(Rows tags, Column<Boolean> test) {
    IntFunction<@Nullable Boolean> passes = tags.valuesInside(test);
    return tags.refs.filter(row -> Boolean.TRUE.equals(passes.apply(row)));
  }

  private static @Nullable ContainingTag[] containingTags(
      LockedRepository repo, RefList refs, List<RefRecord> tags, DescribeOptions options) {
    ShortNames shortNames = new ShortNames(repo.refs(), /* strict= */ false);
    Map<@Raw String, @Raw String> shortened = new HashMap<>();
    return repo.history()
        .containingTags(
            refs,
            tags,
            (fullName, path) -> {
              @Raw String name = nameOfContaining(fullName, options);
              String shown =
                  options.allRefs()
                      ? name
                      : shortened.computeIfAbsent(fullName, shortNames::shorten);
              return ContainingTag.of(GitText.ofLatin1(name), path, GitText.ofLatin1(shown + path));
            },
            commit ->
                options.always()
                    ? ContainingTag.of(
                        null, "", GitText.of(repo.abbreviations().abbreviate(commit)))
                    : null);
  }

  private static @Raw String nameOfContaining(@Raw String fullName, DescribeOptions options) {
    String prefix =
        !options.allRefs()
            ? RefNames.TAGS
            : fullName.startsWith(RefNames.BRANCHES) ? RefNames.BRANCHES : RefNames.REFS;
    return fullName.substring(prefix.length());
  }
}
