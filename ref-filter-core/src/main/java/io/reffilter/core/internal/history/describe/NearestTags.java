package io.reffilter.core.internal.history.describe;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;
import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.objects.Abbreviations;
import io.reffilter.core.internal.history.index.Ancestry;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.NearestTag;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Describes commits by one set of tags. */
public record NearestTags(DescribeTags tags, Abbreviations abbreviations) {

  /**
   * Tells whether a commit has a tag that may describe it. Many walks pass the same commit, so each
   * is looked up once.
   */
  private IntPredicate hasUsableTag(Ancestry commits) {
    BitSet lookedUp = new BitSet();
    BitSet usable = new BitSet();
    return node -> {
      if (!lookedUp.get(node)) {
        lookedUp.set(node);
        DescribeTags.Tag tag = tags.byTarget().get(commits.id(node));
        usable.set(node, tag != null && tags.isUsable(tag));
      }
      return usable.get(node);
    };
  }

  public @Nullable NearestTag[] describe(Ancestry commits, int[] tips, Progress.Task task) {
    Describer describer =
        !tags.hasUsable()
            ? null
            : new Describer(
                commits,
                hasUsableTag(commits),
                node -> requireNonNull(tags.byTarget().get(commits.id(node))).annotated(),
                tags.byTarget().size(),
                tags.followsFirstParents(),
                task);
    @Nullable NearestTag[] descriptions = new NearestTag[tips.length];
    for (int i = 0; i < tips.length; i++) {
      if (tips[i] != NO_NODE) {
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
