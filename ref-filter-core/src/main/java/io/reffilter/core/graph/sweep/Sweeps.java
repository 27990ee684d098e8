package io.reffilter.core.graph.sweep;

import com.google.common.collect.Lists;
import io.reffilter.core.graph.index.Commits;
import io.reffilter.core.graph.index.Comparisons;
import io.reffilter.core.graph.index.PassContext;
import io.reffilter.core.graph.index.RefNodes;
import io.reffilter.core.graph.ints.Counts;
import io.reffilter.core.graph.ints.Nodes;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions by filling the index with the refs' history, and then passing over it once for
 * all refs.
 */
public final class Sweeps implements Comparisons {
  private static final String TASK = "Comparing refs";

  private final RefNodes nodes;

  public Sweeps(RefNodes nodes) {
    this.nodes = nodes;
  }

  /** The pass sees the commits that were loaded before this call. */
  private <T> T pass(BiFunction<Commits, PassContext, T> pass) {
    return nodes.asTask(TASK, context -> pass.apply(nodes.commits(), context));
  }

  private static BitSet select(int[] tips, BitSet chosen) {
    BitSet selected = new BitSet(tips.length);
    for (int i = 0; i < tips.length; i++) {
      if (tips[i] != Nodes.NONE && chosen.get(tips[i])) {
        selected.set(i);
      }
    }
    return selected;
  }

  /**
   * Only the history of the bases is loaded: a ref that is then still not in the index cannot be
   * reached.
   */
  @Override
  public BitSet mergedInto(RefList refs, List<GitId> bases) {
    int[] starts = nodes.ofCommits(bases);
    int[] tips = nodes.indexed(refs);
    return pass(
        (commits, context) ->
            select(
                tips,
                Marking.ancestors(
                    commits, starts, commits.lowestGeneration(tips), context.task())));
  }

  @Override
  public BitSet containing(RefList refs, List<GitId> wanted) {
    int[] targets = nodes.ofCommits(wanted);
    int[] tips = nodes.loaded(refs);
    return pass(
        (commits, context) -> {
          BitSet reaching = new BitSet();
          Arrays.stream(targets).forEach(reaching::set);
          Marking.spreadToDescendants(
              commits, reaching, commits.lowestGeneration(targets), tips, context.task());
          return select(tips, reaching);
        });
  }

  @Override
  public BitSet relatedTo(RefList refs, List<GitId> others) {
    int[] starts = nodes.ofCommits(others);
    int[] tips = nodes.loaded(refs);
    return pass(
        (commits, context) -> {
          BitSet related = Marking.ancestors(commits, starts, Long.MIN_VALUE, context.task());
          Marking.spreadToDescendants(commits, related, Long.MIN_VALUE, tips, context.task());
          return select(tips, related);
        });
  }

  @Override
  public List<Counts> aheadBehind(RefList refs, List<GitId> bases) {
    int[] tips = nodes.loaded(refs);
    List<Counts> counts = new ArrayList<>();
    for (List<GitId> group : Lists.partition(bases, BaseCounts.MAX_BASES)) {
      int[] marked = nodes.ofCommits(group);
      counts.addAll(pass((commits, context) -> BaseCounts.of(commits, tips, marked, context)));
    }
    return counts;
  }

  @Override
  public Counts aheadBehindInPairs(RefList refs, RefList others) {
    int[] lefts = nodes.loaded(refs);
    int[] rights = nodes.loaded(others);
    return pass((commits, context) -> PairCounts.of(commits, lefts, rights, context));
  }

  @Override
  public @Nullable GitId[] mergeBases(RefList refs, GitId base) {
    int node = nodeOf(base);
    int[] tips = nodes.loaded(refs);
    return pass((commits, context) -> commits.ids(MergeBases.of(commits, tips, node, context)));
  }

  @Override
  public @Nullable GitId[] mergeBasesInPairs(RefList refs, RefList others) {
    int[] tips = nodes.loaded(refs);
    int[] bases = nodes.loaded(others);
    return pass(
        (commits, context) -> commits.ids(MergeBases.inPairs(commits, tips, bases, context)));
  }

  @Override
  public int nodeOf(GitId commit) {
    return nodes.ofCommits(List.of(commit))[0];
  }

  @Override
  public <T> T onAncestry(RefList refs, boolean allParents, OnAncestry<T> algorithm) {
    int[] tips = nodes.loaded(refs);
    return pass((commits, context) -> algorithm.run(commits, tips, context.task()));
  }

  @Override
  public int[] commitCounts(RefList refs) {
    int[] tips = nodes.loaded(refs);
    return pass((commits, context) -> BaseCounts.sizes(commits, tips, context));
  }
}
