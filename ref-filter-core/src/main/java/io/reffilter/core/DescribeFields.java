package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.reffilter.core.graph.History;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.refs.ShortNames;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.work.HostCode;
import io.reffilter.core.work.Key;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds the fields that name a commit by a tag. */
final class DescribeFields {
  private static final Key<List<RefRecord>> PASSING_TAGS = new Key<>();

  private DescribeFields() {}

  static Field<NearestTag> nearest(DescribeOptions options) {
    return BuiltIn.column(
        "describe",
        (contents, refs) ->
            describe(
                contents,
                refs,
                options,
                options,
                () -> History.describingRefs(contents.refs(), options)),
        options);
  }

  static Field<NearestTag> nearest(DescribeOptions options, Predicate<? super RefItem> test) {
    List<Object> selection = List.of(options, test);
    return BuiltIn.batch(
        "describe",
        array ->
            ref -> {
              // The caller's test may read fields, so it runs before the snapshot's lock is taken.
              List<RefRecord> tags =
                  array
                      .batch
                      .run
                      .snapshot
                      .memo()
                      .once(
                          PASSING_TAGS.with(selection),
                          () -> passing(array.repository(), options, test));
              return BuiltIn.columnReader(
                      array,
                      selection,
                      (contents, refs) -> describe(contents, refs, options, selection, () -> tags))
                  .read(ref);
            },
        selection);
  }

  /** {@code selection} stands for the {@code tags}, which are read once in a query. */
  private static IntFunction<@Nullable NearestTag> describe(
      Contents contents,
      RefList refs,
      DescribeOptions options,
      Object selection,
      Supplier<List<RefRecord>> tags) {
    return BuiltIn.byIndex(
        contents.history().describe(refs, selection, tags, options, contents.abbreviations()));
  }

  private static List<RefRecord> passing(
      RepositoryView view, DescribeOptions options, Predicate<? super RefItem> test) {
    return view.arrayOf(contents -> History.describingRefs(contents.refs(), options)).stream()
        .filter(tag -> HostCode.call("describe", view.snapshot.progress(), test::test, tag))
        .map(RefItem::record)
        .toList();
  }

  static Field<ContainingTag> containing(DescribeOptions options) {
    checkArgument(
        !options.firstParent()
            && !options.isLong()
            && !options.allRefs()
            && options.digits().isEmpty(),
        "a containing tag is found without first parents, long names, digits or all refs");
    return BuiltIn.column(
        "describe:contains",
        (contents, refs) ->
            BuiltIn.byIndex(
                contents
                    .history()
                    .containingTags(
                        refs,
                        History.describingRefs(contents.refs(), options),
                        new ShortNames(contents.refs(), /* strict= */ false)::shorten,
                        commit ->
                            options.always()
                                ? ContainingTag.of(
                                    null,
                                    "",
                                    GitText.of(contents.abbreviations().abbreviate(commit)))
                                : null)),
        options);
  }
}
