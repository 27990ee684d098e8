package io.reffilter.core.internal.answers.landing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.history.Forks;
import io.reffilter.core.internal.history.History;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Landing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells how each of a list of refs landed in a base. An uncertain case counts as not landed. */
public final class Landings {
  private static final String TASK = "Looking for landed changes";

  private Landings() {}

  /** The indexes of the refs that have landed in any of the bases. */
  public static BitSet inAny(LockedRepository repo, RefList refs, List<GitId> bases) {
    BitSet landed = new BitSet();
    for (GitId base : bases) {
      int[] open = IntStream.range(0, refs.size()).filter(i -> !landed.get(i)).toArray();
      @Nullable Landing[] found = of(repo, refs.select(open), base);
      for (int i = 0; i < open.length; i++) {
        landed.set(open[i], found[i] != null);
      }
    }
    return landed;
  }

  /** Indexed like {@code refs}; null for one that has not landed. */
  public static @Nullable Landing[] of(LockedRepository repo, RefList refs, GitId base) {
    History history = repo.history();
    @Nullable Landing[] landings = new Landing[refs.size()];
    BitSet merged = history.mergedInto(refs, List.of(base));
    merged.stream()
        .forEach(
            i ->
                landings[i] =
                    Landing.of(
                        Landing.Kind.MERGED,
                        List.of(requireNonNull(history.commitOf(refs.get(i))))));
    int[] others =
        IntStream.range(0, refs.size())
            .filter(i -> !merged.get(i) && history.commitOf(refs.get(i)) != null)
            .toArray();
    if (others.length > 0) {
      Trees trees = new Trees(repo.objects(), repo.progress());
      RefList tips = beforeEmptyMerges(refs.select(others), base, history, trees);
      @Nullable Landing[] found = byChanges(repo, tips, base, trees);
      for (int i = 0; i < others.length; i++) {
        landings[others[i]] = found[i];
      }
    }
    return landings;
  }

  /**
   * Moves each ref back to before its latest merges from the base that left it with the base's
   * tree. A branch that merges the base after landing contains the commit that it landed as, and
   * has no change of its own left, so its landing would not be found.
   */
  private static RefList beforeEmptyMerges(RefList refs, GitId base, History history, Trees trees) {
    GitId[] tips = new GitId[refs.size()];
    history.withForks(
        refs,
        List.of(base),
        TASK,
        forks ->
            Arrays.setAll(tips, i -> forks.tipBeforeMergesFromBase(i, trees::areKnownToBeEqual)));
    RefList.Builder earlier = new RefList.Builder(refs.format());
    for (int i = 0; i < tips.length; i++) {
      earlier.add(refs.get(i).at(tips[i]));
    }
    return earlier.build();
  }

  private static @Nullable Landing[] byChanges(
      LockedRepository repo, RefList refs, GitId base, Trees trees) {
    @Nullable Landing[] landings = new Landing[refs.size()];
    @Nullable GitId[] mergeBases = repo.history().mergeBases(refs, base);
    List<List<Integer>> groups =
        Lists.partition(
            IntStream.range(0, refs.size()).filter(i -> mergeBases[i] != null).boxed().toList(),
            Long.SIZE);
    repo.history()
        .withForks(
            refs,
            List.of(base),
            TASK,
            forks -> {
              FileMerges merges = new FileMerges(trees, repo.progress());
              Candidates candidates = new Candidates(trees, merges, repo.progress());
              // Rank order suits the cache of trees, since neighbouring commits share most of them.
              lackedByAny(groups, forks).stream().forEach(rank -> candidates.add(rank, forks));
              for (List<Integer> group : groups) {
                long[] lacked = forks.lackedBy(group);
                for (int lane = 0; lane < group.size(); lane++) {
                  int i = group.get(lane);
                  long bit = 1L << lane;
                  LandingSearch search =
                      new LandingSearch(
                          forks,
                          i,
                          rank -> rank < lacked.length && (lacked[rank] & bit) != 0,
                          candidates,
                          trees,
                          merges);
                  landings[i] = search.find(requireNonNull(mergeBases[i]));
                  if (landings[i] == null && search.doubt() != null) {
                    String name = refs.get(i).displayName();
                    repo.warnings()
                        .add(
                            name, "cannot tell whether " + name + " has landed: " + search.doubt());
                  }
                }
              }
            });
    return landings;
  }

  private static BitSet lackedByAny(List<List<Integer>> groups, Forks forks) {
    BitSet lacked = new BitSet();
    for (List<Integer> group : groups) {
      long[] lanes = forks.lackedBy(group);
      IntStream.range(0, lanes.length).filter(rank -> lanes[rank] != 0).forEach(lacked::set);
    }
    return lacked;
  }
}
