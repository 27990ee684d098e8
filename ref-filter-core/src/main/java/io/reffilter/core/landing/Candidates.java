package io.reffilter.core.landing;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.reffilter.core.landing.FileMerges.Question;
import io.reffilter.core.values.GitId;
import io.reffilter.core.work.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The base's commits, by the paths that they change. A change can only have been applied as a
 * commit that touches no other path; that commit may touch fewer, if a part was there already.
 */
final class Candidates {
  /**
   * A commit with one parent.
   *
   * @param paths hashes, sorted
   * @param sample its edit of the path that it is filed under
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there is one for each commit.
  record Candidate(int rank, GitId parentTree, GitId tree, int[] paths, Trees.Edit sample) {}

  private final ListMultimap<String, Candidate> byPath = ArrayListMultimap.create();
  private final FileMerges merges;
  private final Progress progress;

  Candidates(FileMerges merges, Progress progress) {
    this.merges = merges;
    this.progress = progress;
  }

  void add(int rank, GitId parentTree, GitId tree, Map<String, Trees.Edit> edits) {
    if (!edits.isEmpty()) {
      // A file that comes or goes can be judged by its id alone.
      Map.Entry<String, Trees.Edit> sample =
          Collections.min(
              edits.entrySet(), Comparator.comparing(edit -> edit.getValue().hasBothSides()));
      byPath.put(
          sample.getKey(),
          new Candidate(rank, parentTree, tree, hashes(edits.keySet()), sample.getValue()));
    }
  }

  private static int[] hashes(Set<String> paths) {
    return paths.stream().mapToInt(String::hashCode).sorted().toArray();
  }

  /** Those of an allowed rank that may fit, the ones with the most paths first. */
  List<Candidate> fitting(Map<String, Trees.Edit> change, IntPredicate allowed) {
    int[] paths = hashes(change.keySet());
    List<Candidate> found = new ArrayList<>();
    // Going path by path reads the versions of a file together, while their deltas are cached.
    change.forEach(
        (path, edit) -> {
          for (Candidate candidate : byPath.get(path)) {
            progress.step();
            if (allowed.test(candidate.rank())
                && containsAll(paths, candidate.paths())
                && merges.mayGive(new Question(edit, candidate.sample()))) {
              found.add(candidate);
            }
          }
        });
    found.sort(
        Comparator.comparingInt((Candidate candidate) -> -candidate.paths().length)
            .thenComparingInt(Candidate::rank));
    return found;
  }

  private static boolean containsAll(int[] sorted, int[] wanted) {
    for (int value : wanted) {
      if (Arrays.binarySearch(sorted, value) < 0) {
        return false;
      }
    }
    return true;
  }
}
