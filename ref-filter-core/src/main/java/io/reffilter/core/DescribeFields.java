package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.reffilter.core.graph.History;
import io.reffilter.core.query.Batch;
import io.reffilter.core.query.Criteria;
import io.reffilter.core.query.QueryRun;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.refs.ShortNames;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.work.Key;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Binds the fields that name a commit by a tag. */
final class DescribeFields {
  private static final Key<@Nullable NearestTag[]> NEAREST = new Key<>();
  private static final Key<@Nullable ContainingTag[]> CONTAINING = new Key<>();
  private static final Key<List<RefRecord>> PASSING_TAGS = new Key<>();

  private DescribeFields() {}

  static Field<NearestTag> nearest(DescribeOptions options) {
    Key<@Nullable NearestTag[]> key = NEAREST.with(options);
    BiFunction<Contents, RefList, @Nullable NearestTag[]> compute =
        (contents, refs) ->
            contents
                .history()
                .describe(
                    refs,
                    key,
                    () -> History.describingRefs(contents.refs(), options),
                    options,
                    contents.abbreviations());
    return BuiltIn.batch(
        "describe", array -> ref -> array.batch.column(key, compute)[ref.index], options);
  }

  static Field<NearestTag> nearest(DescribeOptions options, Predicate<? super RefItem> test) {
    List<Object> selection = List.of(options, test);
    Key<@Nullable NearestTag[]> key = NEAREST.with(selection);
    return BuiltIn.batch(
        "describe",
        array ->
            ref -> {
              // The caller's test may read fields, so it runs before the snapshot's lock is taken.
              List<RefRecord> tags =
                  array.batch.run.shared.once(
                      PASSING_TAGS.with(selection),
                      () -> passing(array.repository(), options, test));
              return array
                  .batch
                  .column(
                      key,
                      (contents, refs) ->
                          contents
                              .history()
                              .describe(refs, key, () -> tags, options, contents.abbreviations()))[
                  ref.index];
            },
        selection);
  }

  private static List<RefRecord> passing(
      RepositoryView view, DescribeOptions options, Predicate<? super RefItem> test) {
    QueryRun run = new QueryRun(view.snapshot, new Criteria());
    RefList tags = run.only(contents -> History.describingRefs(contents.refs(), options));
    return RefArray.of(view, new Batch(run, tags)).stream()
        .filter(test)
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
    Key<@Nullable ContainingTag[]> key = CONTAINING.with(options);
    BiFunction<Contents, RefList, @Nullable ContainingTag[]> compute =
        (contents, refs) ->
            contents
                .history()
                .containingTags(
                    refs,
                    History.describingRefs(contents.refs(), options),
                    new ShortNames(contents.refs(), /* strict= */ false)::shorten,
                    commit ->
                        options.always()
                            ? ContainingTag.of(
                                null, "", GitText.of(contents.abbreviations().abbreviate(commit)))
                            : null);
    return BuiltIn.batch(
        "describe:contains", array -> ref -> array.batch.column(key, compute)[ref.index], options);
  }
}
