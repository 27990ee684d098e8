package io.reffilter.core.landing;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The base's commits, by the paths that they change. A change can only have been applied as a
 * commit that touches no other path; that commit may touch fewer, if a part was there already.
 */
final class Candidates {
  /** A commit with one parent. {@code paths} are hashes, sorted. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there is one for each commit.
  record Candidate(int node, GitId parentTree, GitId tree, int[] paths) {}

  /** Each stands under the first of its paths. */
  private final ListMultimap<Integer, Candidate> byPath = ArrayListMultimap.create();

  void add(int node, GitId parentTree, GitId tree, Set<String> changed) {
    int[] paths = hashes(changed);
    if (paths.length > 0) {
      byPath.put(paths[0], new Candidate(node, parentTree, tree, paths));
    }
  }

  private static int[] hashes(Set<String> paths) {
    return paths.stream().mapToInt(String::hashCode).distinct().sorted().toArray();
  }

  /** Those among {@code allowed} that may fit, the ones with the most paths first. */
  List<Candidate> within(Set<String> changed, BitSet allowed) {
    int[] paths = hashes(changed);
    return Arrays.stream(paths)
        .boxed()
        .flatMap(path -> byPath.get(path).stream())
        .filter(
            found ->
                allowed.get(found.node())
                    && Arrays.stream(found.paths())
                        .allMatch(path -> Arrays.binarySearch(paths, path) >= 0))
        .sorted(Comparator.comparingInt(found -> -found.paths().length))
        .toList();
  }
}
