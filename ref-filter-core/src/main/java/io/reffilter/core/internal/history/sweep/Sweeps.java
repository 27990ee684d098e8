package io.reffilter.core.internal.history.sweep;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.common.collect.Lists;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.history.index.AncestrySource;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.Counts;
import io.reffilter.core.internal.history.index.PassContext;
import io.reffilter.core.internal.history.index.RefNodes;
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
public record Sweeps(RefNodes nodes) implements AncestrySource {
  private static final String TASK = "Comparing refs";

  /** The pass sees the commits that were loaded before this call. */
  private <T> T runPass(BiFunction<Commits, PassContext, T> work) {
    return nodes.asTask(TASK, pass -> work.apply(nodes.commits(), pass));
  }

  private static BitSet select(int[] tips, BitSet chosen) {
    BitSet selected = new BitSet(tips.length);
    for (int i = 0; i < tips.length; i++) {
      if (tips[i] != NO_NODE && chosen.get(tips[i])) {
        selected.set(i);
      }
    }
    return selected;
  }

  /**
   * Only the history of the bases is loaded: a ref that is then still not in the index cannot be
   * reached.
   */
  public BitSet mergedInto(RefList refs, List<GitId> bases) {
    int[] starts = nodes.ofCommits(bases);
    int[] tips = nodes.indexed(refs);
    return runPass(
        (commits, pass) ->
            select(
                tips,
                Marking.ancestors(commits, starts, commits.lowestGeneration(tips), pass.task())));
  }

  public BitSet containing(RefList refs, List<GitId> wanted) {
    int[] targets = nodes.ofCommits(wanted);
    int[] tips = nodes.loaded(refs);
    return runPass(
        (commits, pass) -> {
          BitSet reaching = new BitSet();
          Arrays.stream(targets).forEach(reaching::set);
          Marking.spreadToDescendants(
              commits, reaching, commits.lowestGeneration(targets), tips, pass.task());
          return select(tips, reaching);
        });
  }

  public BitSet relatedTo(RefList refs, List<GitId> others) {
    int[] starts = nodes.ofCommits(others);
    int[] tips = nodes.loaded(refs);
    return runPass(
        (commits, pass) -> {
          BitSet related = Marking.ancestors(commits, starts, Long.MIN_VALUE, pass.task());
          Marking.spreadToDescendants(commits, related, Long.MIN_VALUE, tips, pass.task());
          return select(tips, related);
        });
  }

  public List<Counts> aheadBehind(RefList refs, List<GitId> bases) {
    int[] tips = nodes.loaded(refs);
    List<Counts> counts = new ArrayList<>();
    for (List<GitId> group : Lists.partition(bases, BaseCounts.MAX_BASES)) {
      int[] marked = nodes.ofCommits(group);
      counts.addAll(runPass((commits, pass) -> BaseCounts.of(commits, tips, marked, pass)));
    }
    return counts;
  }

  public Counts aheadBehindInPairs(RefList refs, RefList others) {
    int[] lefts = nodes.loaded(refs);
    int[] rights = nodes.loaded(others);
    return runPass((commits, pass) -> PairCounts.of(commits, lefts, rights, pass));
  }

  public @Nullable GitId[] mergeBases(RefList refs, GitId base) {
    int node = nodeOf(base);
    int[] tips = nodes.loaded(refs);
    return runPass((commits, pass) -> commits.ids(MergeBases.of(commits, tips, node, pass)));
  }

  public @Nullable GitId[] mergeBasesInPairs(RefList refs, RefList others) {
    int[] tips = nodes.loaded(refs);
    int[] bases = nodes.loaded(others);
    return runPass((commits, pass) -> commits.ids(MergeBases.inPairs(commits, tips, bases, pass)));
  }

  @Override
  public int nodeOf(GitId commit) {
    return nodes.ofCommits(List.of(commit))[0];
  }

  @Override
  public <T> T onAncestry(RefList refs, boolean allParents, OnAncestry<T> algorithm) {
    int[] tips = nodes.loaded(refs);
    return runPass((commits, pass) -> algorithm.run(commits, tips, pass.task()));
  }

  public int[] commitCounts(RefList refs) {
    int[] tips = nodes.loaded(refs);
    return runPass((commits, pass) -> BaseCounts.sizes(commits, tips, pass));
  }
}
