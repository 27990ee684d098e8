package io.reffilter.core.landing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.graph.Forks;
import io.reffilter.core.graph.History;
import io.reffilter.core.landing.Candidates.Candidate;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Landing;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells for a list of refs how each landed in one base. In any doubt, a ref has not. */
public final class Landings {
  private final Forks forks;
  private final Trees trees;
  private final FileMerges merges;
  private final Progress progress;
  private final Candidates candidates;

  /** Why a commit of the base could not be looked at, by its rank. */
  private final Map<Integer, String> unreadable = new HashMap<>();

  private Landings(Forks forks, ObjectAccess objects, Progress progress) {
    this.forks = forks;
    this.progress = progress;
    trees = new Trees(objects, progress);
    merges = new FileMerges(trees, objects);
    candidates = new Candidates(merges, progress);
  }

  /** Indexed like {@code refs}; null for one that has not landed. */
  public static @Nullable Landing[] of(
      RefList refs,
      GitId base,
      History history,
      ObjectAccess objects,
      Progress progress,
      Warnings warnings) {
    @Nullable Landing[] landings = new Landing[refs.size()];
    BitSet merged = history.mergedInto(refs, List.of(base));
    merged.stream()
        .forEach(
            i ->
                landings[i] =
                    Landing.of(
                        Landing.Kind.MERGED,
                        List.of(requireNonNull(history.commitOf(refs.get(i))))));
    if (merged.cardinality() == refs.size()) {
      return landings;
    }
    @Nullable GitId[] mergeBases = history.mergeBases(refs, base);
    List<List<Integer>> groups =
        Lists.partition(
            IntStream.range(0, refs.size())
                .filter(i -> !merged.get(i) && mergeBases[i] != null)
                .boxed()
                .toList(),
            Long.SIZE);
    history.withForks(
        refs,
        base,
        "Looking for landed changes",
        forks -> {
          Landings all = new Landings(forks, objects, progress);
          all.indexWhatIsLackedBy(groups);
          for (List<Integer> group : groups) {
            long[] lacked = forks.lackedBy(group);
            for (int lane = 0; lane < group.size(); lane++) {
              int i = group.get(lane);
              long bit = 1L << lane;
              Search search =
                  all.new Search(i, rank -> rank < lacked.length && (lacked[rank] & bit) != 0);
              landings[i] = search.find(requireNonNull(mergeBases[i]), forks.tip(i));
              if (landings[i] == null && search.doubt != null) {
                String name = refs.get(i).displayName();
                warnings.add(name, "cannot tell whether " + name + " has landed: " + search.doubt);
              }
            }
          }
        });
    return landings;
  }

  private void indexWhatIsLackedBy(List<List<Integer>> groups) {
    BitSet lacked = new BitSet();
    for (List<Integer> group : groups) {
      long[] lanes = forks.lackedBy(group);
      IntStream.range(0, lanes.length).filter(rank -> lanes[rank] != 0).forEach(lacked::set);
    }
    // In this order, neighbours share most of their trees.
    lacked.stream().forEach(this::index);
  }

  private void index(int rank) {
    GitId parent = forks.onlyParent(rank);
    try {
      if (parent != null) {
        GitId before = trees.treeOf(parent);
        GitId after = trees.treeOf(forks.id(rank));
        candidates.add(rank, before, after, trees.diff(before, after));
      }
    } catch (ObjectMissingException | LimitExceededException e) {
      unreadable.put(rank, String.valueOf(e.getMessage()));
    }
  }

  /** The search for one ref. */
  private final class Search {
    private final int index;
    private final IntPredicate lacks;
    private @Nullable String doubt;

    Search(int index, IntPredicate lacks) {
      this.index = index;
      this.lacks = lacks;
      doubt =
          unreadable.keySet().stream()
              .filter(lacks::test)
              .findFirst()
              .map(unreadable::get)
              .orElse(null);
    }

    @Nullable Landing find(GitId mergeBase, GitId tip) {
      GitId whole = appliedAs(mergeBase, tip);
      Landing inParts = inParts(forks.line(index));
      // The last of several parts passes for the whole, since its parent has the others already.
      return (whole == null
              || (inParts != null && whole.equals(Iterables.getLast(inParts.commits()))))
          ? inParts
          : Landing.of(Landing.Kind.SQUASHED, List.of(whole));
    }

    private @Nullable Landing inParts(List<GitId> line) {
      if (line.size() <= 2) {
        return null;
      }
      List<GitId> each = oneByOne(line);
      if (each != null) {
        return Landing.of(Landing.Kind.REBASED, each);
      }
      List<GitId> runs = inRuns(line);
      return runs == null ? null : Landing.of(Landing.Kind.SQUASHED, runs);
    }

    private @Nullable List<GitId> oneByOne(List<GitId> line) {
      List<GitId> found = new ArrayList<>();
      for (int i = 1; i < line.size(); i++) {
        GitId commit = appliedAs(line.get(i - 1), line.get(i));
        if (commit == null) {
          return null;
        }
        found.add(commit);
      }
      return found;
    }

    private @Nullable List<GitId> inRuns(List<GitId> line) {
      // By a place on the line, the commits as which all up to there has landed.
      Map<Integer, List<GitId>> landedUpTo = new LinkedHashMap<>(Map.of(0, List.of()));
      for (int end = 1; end < line.size(); end++) {
        for (int start : Lists.reverse(List.copyOf(landedUpTo.keySet()))) {
          GitId commit = appliedAs(line.get(start), line.get(end));
          if (commit != null) {
            landedUpTo.put(
                end,
                Stream.concat(requireNonNull(landedUpTo.get(start)).stream(), Stream.of(commit))
                    .toList());
            break;
          }
        }
      }
      return landedUpTo.get(line.size() - 1);
    }

    /** The commit that the change between two commits was applied as, or null. */
    private @Nullable GitId appliedAs(GitId start, GitId end) {
      Map<String, Trees.Edit> change =
          orDoubt(() -> trees.diff(trees.treeOf(start), trees.treeOf(end)), Map.of());
      Trial trial = new Trial(change, trees, merges);
      for (Candidate candidate : candidates.fitting(change, lacks)) {
        progress.checkCancelled();
        if (orDoubt(() -> trial.gives(candidate), false)) {
          if (!forks.mayHave(index, candidate.rank())) {
            return forks.id(candidate.rank());
          }
          doubt = "this clone is shallow";
        }
      }
      return null;
    }

    private <T> T orDoubt(Supplier<T> read, T otherwise) {
      try {
        return read.get();
      } catch (ObjectMissingException | LimitExceededException e) {
        doubt = e.getMessage();
        return otherwise;
      }
    }
  }
}
