package io.reffilter.core.landing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.graph.Forks;
import io.reffilter.core.graph.History;
import io.reffilter.core.landing.Candidates.Candidate;
import io.reffilter.core.landing.FileMerges.Outlook;
import io.reffilter.core.landing.FileMerges.Question;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Landing;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private final Candidates candidates = new Candidates();

  /** Why a commit of the base could not be looked at, by its node. */
  private final Map<Integer, String> unreadable = new HashMap<>();

  private Landings(Forks forks, ObjectAccess objects, Progress progress) {
    this.forks = forks;
    this.progress = progress;
    trees = new Trees(objects, progress);
    merges = new FileMerges(trees, objects);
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
    int[] open =
        IntStream.range(0, refs.size())
            .filter(i -> !merged.get(i) && mergeBases[i] != null)
            .toArray();
    history.withForks(
        refs,
        base,
        "Looking for landed changes",
        forks -> {
          Landings all = new Landings(forks, objects, progress);
          all.indexWhatIsLackedBy(open);
          for (int i : open) {
            Search search = all.new Search(i);
            landings[i] = search.find(requireNonNull(mergeBases[i]), forks.tip(i));
            if (landings[i] == null && search.doubt != null) {
              String name = refs.get(i).displayName();
              warnings.add(name, "cannot tell whether " + name + " has landed: " + search.doubt);
            }
          }
        });
    return landings;
  }

  private void indexWhatIsLackedBy(int[] refs) {
    BitSet lacked = new BitSet();
    Arrays.stream(refs).forEach(index -> lacked.or(forks.lackedBy(index)));
    for (int node : forks.newestFirst(lacked)) {
      GitId parent = forks.onlyParent(node);
      try {
        if (parent != null) {
          GitId before = trees.treeOf(parent);
          GitId after = trees.treeOf(forks.id(node));
          candidates.add(node, before, after, trees.diff(before, after).keySet());
        }
      } catch (ObjectMissingException | LimitExceededException e) {
        unreadable.put(node, String.valueOf(e.getMessage()));
      }
    }
  }

  /** The search for one ref. */
  private final class Search {
    private final int index;
    private final BitSet lacked;
    private @Nullable String doubt;

    Search(int index) {
      this.index = index;
      lacked = forks.lackedBy(index);
      doubt =
          unreadable.keySet().stream()
              .filter(lacked::get)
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
      for (Candidate candidate : candidates.within(change.keySet(), lacked)) {
        progress.checkCancelled();
        if (orDoubt(() -> gives(change, candidate), false)) {
          if (!forks.mayHave(index, candidate.node())) {
            return forks.id(candidate.node());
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

  /** Whether the change, merged onto the commit's parent, gives the commit's tree. */
  private boolean gives(Map<String, Trees.Edit> change, Candidate commit) {
    Map<String, Trees.Edit> applied = trees.diff(commit.parentTree(), commit.tree());
    if (!change.keySet().containsAll(applied.keySet())) {
      return false;
    }
    List<Question> merging = new ArrayList<>();
    // What the commit changed comes first, since that most often rules it out.
    for (String path : Sets.union(applied.keySet(), change.keySet())) {
      Trees.Edit done = applied.get(path);
      if (done == null) {
        TreeEntry untouched = trees.find(commit.tree(), path);
        done = new Trees.Edit(untouched, untouched);
      }
      Question question = new Question(requireNonNull(change.get(path)), done);
      Outlook outlook = question.outlook();
      if (outlook == Outlook.NO
          || (outlook == Outlook.NEEDS_CONTENT && !merges.isPossible(question))) {
        return false;
      } else if (outlook == Outlook.NEEDS_CONTENT) {
        merging.add(question);
      }
    }
    return merging.stream().allMatch(merges::gives);
  }
}
