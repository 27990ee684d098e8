package io.reffilter.core.graph;

import com.google.common.collect.Lists;
import io.reffilter.core.objects.Abbreviations;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.storage.ObjectStore;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One query's questions about history, each answered for a whole list of refs. Results are indexed
 * like that list. A ref that leads to no commit has no answer, and passes no filter.
 */
public final class History {
  private static final int NONE = Nodes.NONE;
  private static final ShallowWarnings.Doubt COMPARISON =
      (cut, i, a, b) -> cut.mayChangeComparison(a, b);

  private final Passes passes;
  private final Map<GitId, List<GitId>> grafts;
  private final ObjectAccess objects;
  private final Progress progress;
  private final ShallowWarnings shallow;

  /** {@code graphSource} is null if no commit-graph is to be used. */
  public History(
      IndexCache cache,
      @Nullable ObjectStore graphSource,
      boolean trustDates,
      Map<GitId, List<GitId>> grafts,
      Set<GitId> shallowCommits,
      ObjectAccess objects,
      Progress progress,
      Warnings warnings,
      Helpers helpers,
      Tuning tuning) {
    this.grafts = grafts;
    this.objects = objects;
    this.progress = progress;
    shallow = new ShallowWarnings(shallowCommits, objects, progress, warnings);
    Supplier<RefNodes> inCurrentIndex =
        () ->
            new RefNodes(
                cache.current(
                    objects.format(), graphSource, grafts, objects.replacements(), warnings),
                objects,
                progress,
                warnings,
                helpers,
                tuning);
    passes = new Passes(cache, inCurrentIndex, trustDates, objects, progress, helpers, tuning);
  }

  private static long pairs(RefList refs, List<GitId> others) {
    return (long) refs.size() * others.size();
  }

  private void check(String what, RefList refs, List<GitId> others, ShallowWarnings.Doubt doubt) {
    passes.run(
        nodes -> {
          shallow.check(what, nodes, refs, others, doubt);
          return null;
        });
  }

  private void checkPairs(String what, RefList refs, RefList others, ShallowWarnings.Doubt doubt) {
    passes.run(
        nodes -> {
          shallow.checkPairs(what, nodes, refs, others, doubt);
          return null;
        });
  }

  /** Whether a shallow clone lacks this commit's parents. */
  public boolean isCut(GitId commit) {
    return shallow.isCut(commit);
  }

  /**
   * The commit that a ref finally points to, or null. Like git, this passes over a missing object.
   */
  public @Nullable GitId commitOf(RefRecord ref) {
    return passes.run(nodes -> nodes.commitOf(ref));
  }

  private static BitSet select(int[] tips, BitSet nodes) {
    BitSet selected = new BitSet(tips.length);
    for (int i = 0; i < tips.length; i++) {
      if (tips[i] != NONE && nodes.get(tips[i])) {
        selected.set(i);
      }
    }
    return selected;
  }

  /**
   * The refs that any of the commits reaches. Only those commits are loaded: a ref that is then
   * still not indexed cannot be reached.
   */
  public BitSet mergedInto(RefList refs, List<GitId> bases) {
    BitSet found =
        passes.walkOrRun(
            pairs(refs, bases),
            (walks, task) -> walks.mergedInto(refs, bases),
            nodes -> {
              int[] starts = nodes.ofCommits(bases);
              int[] tips = nodes.indexed(refs);
              return passes.counting(
                  (commits, task) ->
                      select(
                          tips,
                          Marking.ancestors(
                              commits, starts, commits.lowestGeneration(tips), task)));
            });
    check(
        "what is merged",
        refs,
        bases,
        (cut, i, tip, base) -> !found.get(i) && cut.mayHide(base, tip));
    return found;
  }

  /** The refs that reach any of the commits. */
  public BitSet containing(RefList refs, List<GitId> wanted) {
    BitSet found =
        passes.walkOrRun(
            pairs(refs, wanted),
            (walks, task) -> walks.containing(refs, wanted),
            nodes -> reaching(nodes, refs, wanted, false));
    check(
        "what contains a commit",
        refs,
        wanted,
        (cut, i, tip, sought) -> !found.get(i) && cut.mayHide(tip, sought));
    return found;
  }

  /** The refs that share an ancestor with any of the commits. */
  public BitSet relatedTo(RefList refs, List<GitId> others) {
    BitSet found =
        passes.walkOrRun(
            pairs(refs, others),
            (walks, task) -> walks.relatedTo(refs, others),
            nodes -> reaching(nodes, refs, others, true));
    check(
        "what is related",
        refs,
        others,
        (cut, i, a, b) -> !found.get(i) && (cut.isBelow(a) || cut.isBelow(b)));
    return found;
  }

  private BitSet reaching(
      RefNodes nodes, RefList refs, List<GitId> targets, boolean orTheirAncestors) {
    int[] starts = nodes.ofCommits(targets);
    int[] tips = nodes.loaded(refs);
    return passes.counting(
        (commits, task) -> {
          BitSet reaching =
              Marking.ancestors(
                  commits, starts, orTheirAncestors ? Long.MIN_VALUE : Long.MAX_VALUE, task);
          Marking.spreadToDescendants(
              commits,
              reaching,
              orTheirAncestors ? Long.MIN_VALUE : commits.lowestGeneration(starts),
              tips,
              task);
          return select(tips, reaching);
        });
  }

  /** The counts against each base. */
  public List<Counts> aheadBehind(RefList refs, List<GitId> bases) {
    List<Counts> found =
        passes.walkOrRun(
            pairs(refs, bases),
            (walks, task) -> walks.against(refs, bases),
            nodes -> {
              int[] tips = nodes.loaded(refs);
              List<Counts> counts = new ArrayList<>();
              for (List<GitId> group : Lists.partition(bases, BaseCounts.MAX_BASES)) {
                int[] marked = nodes.ofCommits(group);
                counts.addAll(
                    passes.counting(
                        (commits, task) ->
                            BaseCounts.of(commits, tips, marked, passes.effort(task))));
              }
              return counts;
            });
    check("a count of commits", refs, bases, COMPARISON);
    return found;
  }

  /** Each ref against the one at the same index of {@code others}. */
  public Counts aheadBehindInPairs(RefList refs, RefList others) {
    Counts found =
        passes.walkOrRun(
            IntStream.range(0, refs.size()).filter(i -> !refs.id(i).equals(others.id(i))).count(),
            (walks, task) -> walks.inPairs(refs, others),
            nodes -> {
              int[] lefts = nodes.loaded(refs);
              int[] rights = nodes.loaded(others);
              return passes.counting(
                  (commits, task) -> PairCounts.of(commits, lefts, rights, passes.effort(task)));
            });
    checkPairs("a count of commits", refs, others, COMPARISON);
    return found;
  }

  public @Nullable GitId[] mergeBases(RefList refs, GitId base) {
    @Nullable GitId[] found =
        passes.run(
            nodes -> {
              int node = nodes.ofCommits(List.of(base))[0];
              int[] tips = nodes.loaded(refs);
              return passes.counting(
                  (commits, task) ->
                      idsOf(commits, MergeBases.of(commits, tips, node, passes.effort(task))));
            });
    check("a merge base", refs, List.of(base), COMPARISON);
    return found;
  }

  /** Each ref with the one at the same index of {@code others}. */
  public @Nullable GitId[] mergeBasesInPairs(RefList refs, RefList others) {
    @Nullable GitId[] found =
        passes.run(
            nodes -> {
              int[] tips = nodes.loaded(refs);
              int[] bases = nodes.loaded(others);
              return passes.counting(
                  (commits, task) ->
                      idsOf(
                          commits, MergeBases.inPairs(commits, tips, bases, passes.effort(task))));
            });
    checkPairs("a merge base", refs, others, COMPARISON);
    return found;
  }

  /** Runs {@code work} as a task with this title; again, if the commit-graph turns out damaged. */
  public void withForks(RefList refs, GitId base, String title, Consumer<Forks> work) {
    passes.run(
        nodes -> {
          int node = nodes.ofCommits(List.of(base))[0];
          int[] tips = nodes.loaded(refs);
          Commits commits = nodes.index.commits(progress);
          try (Progress.Task task = progress.begin(title)) {
            work.accept(
                new Forks(commits, tips, node, shallow.cutIn(commits), passes.effort(task)));
          }
          return null;
        });
  }

  private static @Nullable GitId[] idsOf(Commits commits, int[] found) {
    return Arrays.stream(found)
        .mapToObj(node -> node == NONE ? null : commits.id(node))
        .toArray(GitId[]::new);
  }

  /** The ref that {@code commit} most likely branched from, or null. */
  public @Nullable RefRecord likeliestBase(RefList refs, GitId commit) {
    int found =
        passes.walkOrRun(
            refs.size(),
            (walks, task) ->
                FirstParentLines.nearest(
                    walks.history(/* allParents= */ false),
                    walks.nodesOf(refs),
                    walks.nodeOf(commit)),
            nodes -> {
              int tip = nodes.ofCommits(List.of(commit))[0];
              int[] candidates = nodes.loaded(refs);
              return passes.counting(
                  (commits, task) -> BranchPoint.find(commits, candidates, tip, task));
            });
    check("the likeliest base", refs, List.of(commit), COMPARISON);
    return found == NONE ? null : refs.get(found);
  }

  public @Nullable NearestTag[] describe(
      RefList refs, DescribeTags tags, Abbreviations abbreviations) {
    @Nullable NearestTag[] found = findNearestTags(refs, new NearestTags(tags, abbreviations));
    checkPairs(
        "the nearest tag",
        refs,
        refs,
        (cut, i, commit, same) -> {
          NearestTag nearest = found[i];
          return (nearest == null || nearest.tag().isEmpty())
              ? cut.isBelow(commit)
              : (nearest.distance() > 0 && cut.mayChangeDistance(commit));
        });
    return found;
  }

  private @Nullable NearestTag[] findNearestTags(RefList refs, NearestTags tags) {
    return passes.walkOrRun(
        refs.size(),
        (walks, task) -> tags.byWalking(walks, refs, task),
        nodes -> {
          int[] tips = nodes.loaded(refs);
          return passes.counting(
              (commits, task) ->
                  tags.inIndex(commits, tips, target -> nodes.index.find(target, progress), task));
        });
  }

  /**
   * Like {@link #indexedCommitTime} for each ref; with {@code peel}, of what a tag is known to peel
   * to.
   */
  public long[] indexedCommitTimes(RefList refs, boolean peel) {
    return passes.run(
        nodes -> {
          int[] found = nodes.atHand(refs);
          Commits commits = nodes.index.commits(progress);
          long[] times = new long[found.length];
          for (int i = 0; i < times.length; i++) {
            boolean known = found[i] != NONE && (peel || !refs.hasPeeled(i));
            times[i] = known ? commits.exactDate(found[i]) : -1;
          }
          return times;
        });
  }

  /** The committer's time, if the index has it without reading the object; else -1. */
  public long indexedCommitTime(GitId id) {
    return passes.run(
        nodes -> {
          int node = nodes.index.find(id, progress);
          return node == NONE ? -1 : nodes.index.commits(progress).exactDate(node);
        });
  }

  /** A commit's parents as grafts and a shallow clone show them. Loads no history. */
  public List<GitId> parents(GitId commit) {
    if (isCut(commit)) {
      shallow.warn("the list of parents", commit.name());
    }
    return passes.run(
        nodes -> {
          int node = nodes.index.find(commit, progress);
          if (node == NONE && passes.mayWalk()) {
            return nodes.index.parentsKept(commit, objects);
          } else if (node == NONE) {
            return grafts.getOrDefault(commit, objects.readHeaders(commit).parents());
          }
          Commits commits = nodes.index.commits(progress);
          IntList parents = new IntList();
          commits.parents(node, parents);
          return Arrays.stream(parents.toArray()).mapToObj(commits::id).toList();
        });
  }
}
