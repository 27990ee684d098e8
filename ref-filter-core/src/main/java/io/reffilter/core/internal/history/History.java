package io.reffilter.core.internal.history;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.common.collect.Iterables;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.objects.Abbreviations;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.history.describe.ContainingTags;
import io.reffilter.core.internal.history.describe.DescribeTags;
import io.reffilter.core.internal.history.describe.NearestTags;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.Counts;
import io.reffilter.core.internal.history.index.HistoryContext;
import io.reffilter.core.internal.history.walk.FirstParentCounts;
import io.reffilter.core.internal.history.walk.FirstParentLines;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.NearestTag;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One query's questions about history, each answered for a whole list of refs. Results are indexed
 * like that list. A ref that leads to no commit has no answer, and passes no filter.
 */
public final class History {
  private static final String COUNT = "a count of commits";
  private static final Key<DescribeTags> TAGS = new Key<>();

  private final HistoryContext context;
  private final ShallowWarnings shallow;
  private final Passes passes;

  public History(HistoryContext context) {
    this.context = context;
    shallow = new ShallowWarnings(context);
    passes = new Passes(context, shallow);
  }

  /** Whether a shallow clone lacks this commit's parents. */
  public boolean isCut(GitId commit) {
    return shallow.isCut(commit);
  }

  /** The commit that a ref peels to, or null. As in git, a missing object is not an error. */
  public @Nullable GitId commitOf(RefRecord ref) {
    return passes.run(nodes -> nodes.commitOf(ref));
  }

  /** The refs that any of the commits reaches. */
  public BitSet mergedInto(RefList refs, List<GitId> bases) {
    return passes.answer(
        CommitPairs.withEach(refs, bases),
        new ShallowRisk<BitSet>(
            "what is merged",
            (cut, found, i, tip, base) -> !found.get(i) && cut.mayHide(base, tip)),
        new Ways<>(
            bitmaps -> bitmaps.mergedInto(refs, bases),
            walks -> walks.mergedInto(refs, bases),
            sweeps -> sweeps.mergedInto(refs, bases)));
  }

  /** The refs that reach any of the commits. */
  public BitSet containing(RefList refs, List<GitId> wanted) {
    return passes.answer(
        CommitPairs.withEach(refs, wanted),
        new ShallowRisk<BitSet>(
            "what contains a commit",
            (cut, found, i, tip, sought) -> !found.get(i) && cut.mayHide(tip, sought)),
        new Ways<>(
            bitmaps -> bitmaps.containing(refs, wanted),
            walks -> walks.containing(refs, wanted),
            sweeps -> sweeps.containing(refs, wanted)));
  }

  /** The refs that share an ancestor with any of the commits. */
  public BitSet relatedTo(RefList refs, List<GitId> others) {
    return passes.answer(
        CommitPairs.withEach(refs, others),
        new ShallowRisk<BitSet>(
            "what is related",
            (cut, found, i, a, b) -> !found.get(i) && (cut.isBelow(a) || cut.isBelow(b))),
        Ways.of(walks -> walks.relatedTo(refs, others), sweeps -> sweeps.relatedTo(refs, others)));
  }

  /** For each base, a function from a ref's index to its counts against that base. */
  public List<IntFunction<@Nullable AheadBehind>> aheadBehind(RefList refs, List<GitId> bases) {
    return List.copyOf(
        passes.<List<Counts>>answer(
            CommitPairs.withEach(refs, bases),
            ShallowRisk.ofComparison(COUNT),
            new Ways<>(
                bitmaps -> bitmaps.aheadBehind(refs, bases),
                walks -> walks.aheadBehind(refs, bases),
                sweeps -> sweeps.aheadBehind(refs, bases))));
  }

  /** The counts of each ref against the one at the same index of {@code others}. */
  public IntFunction<@Nullable AheadBehind> aheadBehindInPairs(RefList refs, RefList others) {
    return passes.answer(
        CommitPairs.inPairs(refs, others),
        ShallowRisk.ofComparison(COUNT),
        Ways.of(
            walks -> walks.aheadBehindInPairs(refs, others),
            sweeps -> sweeps.aheadBehindInPairs(refs, others)));
  }

  public @Nullable GitId[] mergeBases(RefList refs, GitId base) {
    return passes.answer(
        CommitPairs.withEach(refs, List.of(base)),
        ShallowRisk.ofComparison("a merge base"),
        Ways.of(walks -> walks.mergeBases(refs, base), sweeps -> sweeps.mergeBases(refs, base)));
  }

  /** The merge base of each ref and the one at the same index of {@code others}. */
  public @Nullable GitId[] mergeBasesInPairs(RefList refs, RefList others) {
    return passes.answer(
        CommitPairs.inPairs(refs, others),
        ShallowRisk.ofComparison("a merge base"),
        Ways.of(
            walks -> walks.mergeBasesInPairs(refs, others),
            sweeps -> sweeps.mergeBasesInPairs(refs, others)));
  }

  /** The ref that {@code commit} most likely branched from, or null. */
  public @Nullable RefRecord likeliestBase(RefList refs, GitId commit) {
    int found =
        passes.<Integer>answer(
            CommitPairs.withEach(refs, List.of(commit)),
            ShallowRisk.ofComparison("the likeliest base"),
            Ways.of(
                source -> {
                  int tip = source.nodeOf(commit);
                  return source.onAncestry(
                      refs,
                      /* allParents= */ false,
                      (history, candidates, task) ->
                          FirstParentLines.nearest(history, candidates, tip, task));
                }));
    return found == NO_NODE ? null : refs.get(found);
  }

  /** How many commits each ref reaches; 0 for a ref that leads to no commit. */
  public int[] commitCounts(RefList refs, boolean firstParentsOnly) {
    ShallowRisk<Object> risk =
        new ShallowRisk<>(COUNT, (cut, answer, i, commit, same) -> cut.isBelow(commit));
    if (firstParentsOnly) {
      return passes.answer(
          CommitPairs.alone(refs),
          risk,
          Ways.of(
              source -> source.onAncestry(refs, /* allParents= */ false, FirstParentCounts::of)));
    }
    // A count needs all history, which filling the index reads faster than a walk does.
    return passes.answer(
        CommitPairs.alone(refs),
        risk,
        new Ways<>(
            bitmaps -> bitmaps.commitCounts(refs), null, sweeps -> sweeps.commitCounts(refs)));
  }

  /**
   * Describes each ref by a tag that contains it.
   *
   * @param tagged gives the description from a tag's full raw name and the path down from it
   * @param untagged gives the description of a commit that no tag contains
   */
  public @Nullable ContainingTag[] containingTags(
      RefList refs,
      List<RefRecord> tags,
      BiFunction<@Raw String, String, ContainingTag> tagged,
      Function<GitId, @Nullable ContainingTag> untagged) {
    RefList.Builder both = new RefList.Builder(refs.format());
    Iterables.concat(refs, tags).forEach(both::add);
    RefList refsThenTags = both.build();
    return passes.answer(
        CommitPairs.alone(refs),
        new ShallowRisk<@Nullable ContainingTag[]>(
            "the containing tag",
            (cut, found, i, commit, same) ->
                Optional.ofNullable(found[i]).flatMap(ContainingTag::tag).isEmpty()),
        Ways.of(
            source ->
                source.onAncestry(
                    refsThenTags,
                    // Most tags are too old to be followed, so reading ahead of them would be
                    // wasted.
                    /* allParents= */ false,
                    (history, nodes, task) ->
                        new ContainingTags(
                                tags,
                                Arrays.copyOfRange(nodes, refs.size(), nodes.length),
                                history,
                                context.objects(),
                                task)
                            .describe(Arrays.copyOf(nodes, refs.size()), tagged, untagged))));
  }

  /**
   * Describes each ref by the nearest of the {@code selected} tags. The query reads those tags only
   * once for each {@code selection}, which is the key that they are cached under.
   */
  public @Nullable NearestTag[] describe(
      RefList refs,
      Object selection,
      Supplier<List<RefRecord>> selected,
      DescribeOptions options,
      Abbreviations abbreviations) {
    DescribeTags tags =
        context.once(
            TAGS.with(selection), () -> new DescribeTags(selected.get(), options, context));
    return passes.answer(
        CommitPairs.alone(refs),
        new ShallowRisk<@Nullable NearestTag[]>(
            "the nearest tag", (cut, found, i, commit, same) -> mayBeWrong(cut, found[i], commit)),
        Ways.of(
            source ->
                source.onAncestry(
                    refs, !options.firstParent(), new NearestTags(tags, abbreviations)::describe)));
  }

  private static boolean mayBeWrong(ShallowCut cut, @Nullable NearestTag nearest, int commit) {
    return (nearest == null || nearest.tag().isEmpty())
        ? cut.isBelow(commit)
        : nearest.distance() > 0 && cut.mayChangeDistance(commit);
  }

  /** Runs {@code work} as a titled task, and reruns it if the commit-graph proves damaged. */
  public void withForks(RefList refs, List<GitId> bases, String title, Consumer<Forks> work) {
    passes.run(
        nodes -> {
          int[] baseNodes = nodes.ofCommits(bases);
          int[] tips = nodes.loaded(refs);
          Commits commits = nodes.commits();
          return nodes.asTask(
              title,
              pass -> {
                work.accept(new Forks(commits, tips, baseNodes, shallow.cutIn(commits), pass));
                return null;
              });
        });
  }

  /** The refs that are known, without reading any object, to lead to a commit. */
  public BitSet indexedCommits(RefList refs) {
    int[] found = passes.run(nodes -> nodes.atHand(refs));
    BitSet commits = new BitSet(found.length);
    IntStream.range(0, found.length).filter(i -> found[i] != NO_NODE).forEach(commits::set);
    return commits;
  }

  /**
   * Like {@link #indexedCommitTime} for each ref. An annotated tag gives -1, unless {@code peel} is
   * set and the commit that it peels to is known without reading the tag.
   */
  public long[] indexedCommitTimes(RefList refs, boolean peel) {
    return passes.run(
        nodes -> {
          int[] found = nodes.atHand(refs);
          Commits commits = nodes.index.commits(context.progress());
          long[] times = new long[found.length];
          for (int i = 0; i < times.length; i++) {
            boolean known = found[i] != NO_NODE && (peel || !refs.hasPeeled(i));
            times[i] = known ? commits.exactDate(found[i]) : -1;
          }
          return times;
        });
  }

  /** The committer's time, if the index has it without reading the object; else -1. */
  public long indexedCommitTime(GitId id) {
    return passes.run(
        nodes -> {
          int node = nodes.find(id);
          return node == NO_NODE ? -1 : nodes.index.commits(context.progress()).exactDate(node);
        });
  }

  /** A commit's parents, with grafts and a shallow clone's cut applied. Loads no history. */
  public List<GitId> parents(GitId commit) {
    if (isCut(commit)) {
      shallow.warn("the list of parents", commit.name());
    }
    return passes.parents(commit);
  }
}
