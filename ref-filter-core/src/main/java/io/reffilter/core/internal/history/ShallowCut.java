package io.reffilter.core.internal.history;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.values.GitId;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Tells whether the history that a shallow clone lacks could change an answer.
 *
 * <p>The <em>ends</em> of a commit are its ancestors that show no parents: true roots, and commits
 * whose parents were cut off. All missing history lies below the cut ends, and what lies below an
 * end cannot include a descendant of that end.
 */
final class ShallowCut {
  /** The first 63 ends that are found get a bit each. A set with any later end is this value. */
  private static final long MANY = -1;

  private final Commits commits;
  private final Predicate<GitId> isCut;
  private final Progress progress;
  private final Map<Integer, Long> endsByNode = new HashMap<>();
  private int endCount;
  private long cutEnds;

  ShallowCut(Commits commits, Predicate<GitId> isCut, Progress progress) {
    this.commits = commits;
    this.isCut = isCut;
    this.progress = progress;
  }

  private long ends(int start) {
    IntList path = new IntList();
    IntList parents = new IntList();
    for (path.add(start); !path.isEmpty(); progress.step()) {
      int node = path.peek();
      if (endsByNode.containsKey(node)) {
        path.pop();
        continue;
      }
      commits.parents(node, parents);
      long ends = parents.isEmpty() ? newEnd(node) : 0;
      for (int i = 0; i < parents.size(); i++) {
        Long known = endsByNode.get(parents.get(i));
        if (known == null) {
          path.add(parents.get(i));
        } else {
          ends |= known;
        }
      }
      if (path.peek() == node) {
        endsByNode.put(node, ends);
      }
    }
    return requireNonNull(endsByNode.get(start));
  }

  private long newEnd(int node) {
    long bit = endCount < Long.SIZE - 1 ? 1L << endCount++ : MANY;
    cutEnds |= isCut.test(commits.id(node)) ? bit : 0;
    return bit;
  }

  /** Whether a cut lies below the commit, so that part of its history is missing. */
  boolean isBelow(int commit) {
    return (ends(commit) & cutEnds) != 0;
  }

  /** Whether the missing history below {@code commit} could include {@code sought}. */
  boolean mayHide(int commit, int sought) {
    long ends = ends(commit);
    long above = ends(sought);
    return (ends & cutEnds & (ends == MANY || above == MANY ? MANY : ~above)) != 0;
  }

  /**
   * Whether the missing history could change how two commits compare. It cannot if both histories
   * are whole, or if both lead to the same single end.
   */
  boolean mayChangeComparison(int a, int b) {
    return a != b && (isBelow(a) || isBelow(b)) && Long.bitCount(ends(a) | ends(b)) > 1;
  }

  /** Whether the missing history could hold a nearer tag, or add to the found tag's distance. */
  boolean mayChangeDistance(int commit) {
    return isBelow(commit) && Long.bitCount(ends(commit)) > 1;
  }
}
