package io.reffilter.core.internal.answers.landing;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.hash.Hashing;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.answers.landing.FileMerges.Question;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.Forks;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Indexes the base's commits by the paths that they change. A commit can be the result of applying
 * a change only if it touches no path outside that change. It may touch fewer paths, if part of the
 * change was already there.
 */
final class Candidates {
  /**
   * Only this many of a commit's paths are kept. That bounds memory, and rules out nearly as many
   * commits as all paths would.
   */
  private static final int PATHS_KEPT = 32;

  private static final int TOUCHED_BITS = 1 << 22;

  /**
   * A commit with one parent.
   *
   * @param pathCount how many paths it changes
   * @param pathHashes the hashes of some of those paths
   * @param sample its edit of the path that is its key in {@link #byPath}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there is one for each commit.
  record Candidate(
      int rank, GitId parentTree, GitId tree, int pathCount, int[] pathHashes, Trees.Edit sample) {}

  /** The key is a long hash of the path, since the path itself may have thousands of bytes. */
  private final ListMultimap<Long, Candidate> byPath = ArrayListMultimap.create();

  /** Has a bit for the hash of each path that any commit changes. */
  private final BitSet touched = new BitSet();

  /** Why a commit could not be compared with its parent, by its rank. */
  private final Map<Integer, String> unreadable = new HashMap<>();

  private final Trees trees;
  private final FileMerges merges;
  private final Progress progress;

  Candidates(Trees trees, FileMerges merges, Progress progress) {
    this.trees = trees;
    this.merges = merges;
    this.progress = progress;
  }

  /** Indexes the base's commit of this rank, unless it is a merge or a root, or changes nothing. */
  void add(int rank, Forks forks) {
    GitId parent = forks.onlyParent(rank);
    try {
      if (parent != null) {
        add(rank, trees.treeOf(parent), trees.treeOf(forks.id(rank)));
      }
    } catch (RefFilterException e) {
      unreadable.put(rank, PerRefFailures.reasonFor(e));
    }
  }

  private void add(int rank, GitId parentTree, GitId tree) {
    Map<@Raw String, Trees.Edit> edits = trees.diff(parentTree, tree);
    if (edits.isEmpty()) {
      return;
    }
    edits.keySet().forEach(path -> touched.set(touchedBit(path)));
    // A file that is added or deleted makes the best sample, since comparing ids is enough to tell
    // whether a ref made the same edit.
    Map.Entry<@Raw String, Trees.Edit> sample =
        Collections.min(
            edits.entrySet(), Comparator.comparing(edit -> edit.getValue().hasBothSides()));
    int[] someHashes =
        edits.keySet().stream().limit(PATHS_KEPT).mapToInt(String::hashCode).toArray();
    byPath.put(
        keyOf(sample.getKey()),
        new Candidate(rank, parentTree, tree, edits.size(), someHashes, sample.getValue()));
  }

  private static long keyOf(@Raw String path) {
    return Hashing.farmHashFingerprint64().hashUnencodedChars(path).asLong();
  }

  private static int touchedBit(@Raw String path) {
    return path.hashCode() & (TOUCHED_BITS - 1);
  }

  /** False only if some path is changed by no indexed commit, which rules out landing in parts. */
  boolean mayTouchAll(Set<@Raw String> paths) {
    return paths.stream().allMatch(path -> touched.get(touchedBit(path)));
  }

  /** Why some commit of an allowed rank could not be indexed, or null if there was no failure. */
  @Nullable String doubtAbout(IntPredicate allowed) {
    return unreadable.keySet().stream()
        .filter(allowed::test)
        .findFirst()
        .map(unreadable::get)
        .orElse(null);
  }

  private static int[] hashes(Set<@Raw String> paths) {
    return paths.stream().mapToInt(String::hashCode).sorted().toArray();
  }

  /**
   * The commits of an allowed rank that may be the result of applying the change. Those that change
   * the most paths come first.
   */
  List<Candidate> fitting(Map<@Raw String, Trees.Edit> change, IntPredicate allowed) {
    int[] paths = hashes(change.keySet());
    List<Candidate> found = new ArrayList<>();
    // Going path by path reads the versions of a file together, while their deltas are cached.
    change.forEach(
        (path, edit) -> {
          for (Candidate candidate : byPath.get(keyOf(path))) {
            progress.step();
            if (allowed.test(candidate.rank())
                && candidate.pathCount() <= change.size()
                && containsAll(paths, candidate.pathHashes())
                && merges.mayGive(new Question(edit, candidate.sample()))) {
              found.add(candidate);
            }
          }
        });
    found.sort(
        Comparator.comparingInt((Candidate candidate) -> -candidate.pathCount())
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
