package io.reffilter.core.graph;

import io.reffilter.core.objects.Abbreviations;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.work.Progress;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Describes a list of refs by one set of tags, in a filled index or by walks. */
final class NearestTags {
  private final DescribeTags tags;
  private final Abbreviations abbreviations;

  NearestTags(DescribeTags tags, Abbreviations abbreviations) {
    this.tags = tags;
    this.abbreviations = abbreviations;
  }

  /** {@code nodeOf} gives {@link Nodes#NONE} for a target that is not indexed. */
  @Nullable NearestTag[] inIndex(
      Commits commits, int[] tips, ToIntFunction<GitId> nodeOf, Progress.Task task) {
    BitSet usable = new BitSet();
    BitSet annotated = new BitSet();
    tags.byTarget()
        .forEach(
            (target, tag) -> {
              int node = tags.isUsable(tag) ? nodeOf.applyAsInt(target) : Nodes.NONE;
              if (node != Nodes.NONE) {
                usable.set(node);
                annotated.set(node, tag.annotated());
              }
            });
    return describe(commits, tips, usable.isEmpty() ? null : usable::get, annotated::get, task);
  }

  @Nullable NearestTag[] byWalking(Walks walks, RefList refs, Progress.Task task) {
    Ancestry history = walks.history(!tags.followsFirstParents());
    int[] tips = walks.nodesOf(refs);
    boolean anyUsable = tags.byTarget().values().stream().anyMatch(tags::isUsable);
    return describe(
        history,
        tips,
        anyUsable ? tagged(history, tags::isUsable) : null,
        tagged(history, DescribeTags.Tag::annotated),
        task);
  }

  private IntPredicate tagged(Ancestry history, Predicate<DescribeTags.Tag> test) {
    return node -> {
      DescribeTags.Tag tag = tags.byTarget().get(history.id(node));
      return tag != null && test.test(tag);
    };
  }

  /** {@code usable} is null if no tag is, so that nothing is walked. */
  private @Nullable NearestTag[] describe(
      Ancestry commits,
      int[] tips,
      @Nullable IntPredicate usable,
      IntPredicate annotated,
      Progress.Task task) {
    Describer describer =
        usable == null
            ? null
            : new Describer(
                commits,
                usable,
                annotated,
                tags.byTarget().size(),
                tags.followsFirstParents(),
                task);
    @Nullable NearestTag[] descriptions = new NearestTag[tips.length];
    for (int i = 0; i < tips.length; i++) {
      if (tips[i] != Nodes.NONE) {
        Describer.Nearest nearest = describer == null ? null : describer.describe(tips[i]);
        GitId commit = commits.id(tips[i]);
        descriptions[i] =
            nearest == null
                ? tags.describeUntagged(commit, abbreviations)
                : tags.describe(commit, commits.id(nearest.node()), nearest.depth(), abbreviations);
      }
    }
    return descriptions;
  }
}
