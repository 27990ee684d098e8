package io.reffilter.core.internal.query.columns;

import static com.google.common.base.Preconditions.checkArgument;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.ShortNames;
import io.reffilter.core.internal.history.History;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** Names each ref of a list by one of the given tags. */
  private interface Naming<T> {
    /** {@code selection} is the key under which the {@code tags} are read once per query. */
    @Nullable T[] name(
        LockedRepository repo, RefList refs, Object selection, Supplier<List<RefRecord>> tags);
  }

  /** A describe algorithm: its atom, the refs that it admits as tags, and how it names commits. */
  private record Method<T>(
      String atom,
      DescribeOptions options,
      Function<LockedRepository, List<RefRecord>> admitted,
      Naming<T> naming) {}

  private DescribeColumns() {}

  public static Column<NearestTag> nearest(
      DescribeOptions options, @Nullable Column<Boolean> test) {
    return column(
        new Method<NearestTag>(
            "describe",
            options,
            repo -> History.refsForNearest(repo.refs(), options),
            (repo, refs, selection, tags) ->
                repo.history().describe(refs, selection, tags, options, repo.abbreviations())),
        test);
  }

  public static Column<ContainingTag> containing(
      DescribeOptions options, @Nullable Column<Boolean> test) {
    checkArgument(
        !options.firstParent() && !options.isLong() && options.digits().isEmpty(),
        "a containing tag is found without first parents, long names or digits");
    return column(
        new Method<ContainingTag>(
            "describe:contains",
            options,
            repo -> History.refsForContaining(repo.refs(), options),
            (repo, refs, selection, tags) -> containingTags(repo, refs, tags.get(), options)),
        test);
  }

  private static <T> Column<T> column(Method<T> method, @Nullable Column<Boolean> test) {
    Object selection =
        test == null
            ? List.of(method.atom, method.options)
            : List.of(method.atom, method.options, test.identity());
    Key<List<RefRecord>> passingTags = PASSING_TAGS.with(selection);
    Key<@Nullable T[]> names = HistoryColumns.answerTo(selection);
    return Column.batch(
        method.atom,
        rows ->
            row -> {
              // The caller's test may read fields, so it runs before the run's lock is taken.
              List<RefRecord> passing =
                  test == null
                      ? null
                      : rows.run.memo().once(passingTags, () -> passing(rows.run, method, test));
              return rows.once(
                      names,
                      (repo, refs) ->
                          method.naming.name(
                              repo,
                              refs,
                              selection,
                              () -> passing != null ? passing : method.admitted.apply(repo)))[row];
            },
        selection);
  }

  private static List<RefRecord> passing(Run run, Method<?> method, Column<Boolean> test) {
    Rows tags = Rows.chosen(run, method.admitted);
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
