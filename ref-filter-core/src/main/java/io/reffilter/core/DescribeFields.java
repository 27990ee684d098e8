package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.HostCode;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.ShortNames;
import io.reffilter.core.internal.history.History;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds the fields that name a commit by a tag. */
final class DescribeFields {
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

  private DescribeFields() {}

  static Field<NearestTag> nearest(
      DescribeOptions options, @Nullable Predicate<? super RefItem> test) {
    return field(
        new Method<NearestTag>(
            "describe",
            options,
            repo -> History.refsForNearest(repo.refs(), options),
            (repo, refs, selection, tags) ->
                repo.history().describe(refs, selection, tags, options, repo.abbreviations())),
        test);
  }

  static Field<ContainingTag> containing(
      DescribeOptions options, @Nullable Predicate<? super RefItem> test) {
    checkArgument(
        !options.firstParent() && !options.isLong() && options.digits().isEmpty(),
        "a containing tag is found without first parents, long names or digits");
    return field(
        new Method<ContainingTag>(
            "describe:contains",
            options,
            repo -> History.refsForContaining(repo.refs(), options),
            (repo, refs, selection, tags) -> containingTags(repo, refs, tags.get(), options)),
        test);
  }

  private static <T> Field<T> field(Method<T> method, @Nullable Predicate<? super RefItem> test) {
    if (test == null) {
      return BuiltIn.column(
          method.atom,
          (repo, refs) ->
              BuiltIn.byIndex(
                  method.naming.name(
                      repo, refs, method.options, () -> method.admitted.apply(repo))),
          method.options);
    }
    List<Object> selection = List.of(method.atom, method.options, test);
    Key<List<RefRecord>> key = PASSING_TAGS.with(selection);
    return BuiltIn.batch(
        method.atom,
        array ->
            ref -> {
              // The caller's test may read fields, so it runs before the snapshot's lock is taken.
              List<RefRecord> tags =
                  array
                      .columns
                      .run
                      .snapshot
                      .memo()
                      .once(key, () -> passing(array.repository(), method, test));
              return BuiltIn.<T>columnReader(
                      array,
                      selection,
                      (repo, refs) ->
                          BuiltIn.byIndex(method.naming.name(repo, refs, selection, () -> tags)))
                  .read(ref);
            },
        selection);
  }

  private static List<RefRecord> passing(
      RepositoryView view, Method<?> method, Predicate<? super RefItem> test) {
    return view.arrayOf(method.admitted).stream()
        .filter(tag -> HostCode.call(method.atom, view.snapshot.progress(), test::test, tag))
        .map(RefItem::record)
        .toList();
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
