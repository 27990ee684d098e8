package io.reffilter.core.internal.history.walk;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.Slots;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.history.index.AncestrySource;
import io.reffilter.core.internal.history.index.Counts;
import io.reffilter.core.internal.history.index.PartialHistory;
import io.reffilter.core.internal.history.index.RefNodes;
import io.reffilter.core.internal.history.index.WalkAbandonedException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a question about a few refs by walks that read only what the answer needs. Each method
 * may throw {@link WalkAbandonedException}.
 */
public final class Walks implements AncestrySource {
  /** Above this many pairs, sweeps over the index are cheaper, because they share the work. */
  public static final int MAX_PAIRS = 64;

  private final RefNodes nodes;
  private final PartialHistory history;
  private final boolean trustDates;
  private final Progress.Task task;

  /**
   * Whether a walk has read all the history of its two commits. Filling the index then costs little
   * more, and answers the remaining pairs faster.
   */
  private boolean hasReadAll;

  public Walks(RefNodes nodes, PartialHistory history, boolean trustDates, Progress.Task task) {
    this.nodes = nodes;
    this.history = history;
    this.trustDates = trustDates;
    this.task = task;
  }

  private int[] nodesOf(RefList refs) {
    int[] found = new int[refs.size()];
    for (int i = 0; i < found.length; i++) {
      GitId commit = nodes.commitOf(refs.get(i));
      found[i] = commit == null ? NO_NODE : nodeOf(commit);
    }
    return found;
  }

  private int[] repeated(GitId commit, int times) {
    return IntStream.range(0, times).map(i -> nodeOf(commit)).toArray();
  }

  @Override
  public int nodeOf(GitId commit) {
    return history.nodeOf(commit);
  }

  @Override
  public <T> T onAncestry(RefList refs, boolean allParents, OnAncestry<T> algorithm) {
    history.expectAllParents(allParents);
    return algorithm.run(history, nodesOf(refs), task);
  }

  public BitSet mergedInto(RefList refs, List<GitId> bases) {
    return select(refs, bases, (tip, base) -> reaches(base, tip));
  }

  public BitSet containing(RefList refs, List<GitId> wanted) {
    return select(refs, wanted, this::reaches);
  }

  public BitSet relatedTo(RefList refs, List<GitId> others) {
    return select(refs, others, (tip, other) -> compare(tip, other, DateWalk::areRelated));
  }

  private BitSet select(RefList refs, List<GitId> others, BiPredicate<Integer, Integer> test) {
    int[] tips = nodesOf(refs);
    BitSet selected = new BitSet();
    for (GitId other : others) {
      for (int i = selected.nextClearBit(0); i < tips.length; i = selected.nextClearBit(i + 1)) {
        selected.set(i, tips[i] != NO_NODE && test.test(tips[i], nodeOf(other)));
      }
    }
    return selected;
  }

  public List<Counts> aheadBehind(RefList refs, List<GitId> bases) {
    return bases.stream().map(base -> count(nodesOf(refs), repeated(base, refs.size()))).toList();
  }

  public Counts aheadBehindInPairs(RefList refs, RefList others) {
    return count(nodesOf(refs), nodesOf(others));
  }

  private Counts count(int[] lefts, int[] rights) {
    Counts counts = new Counts(lefts.length);
    for (int i = 0; i < lefts.length; i++) {
      if (lefts[i] != NO_NODE && rights[i] != NO_NODE) {
        AheadBehind found =
            lefts[i] == rights[i]
                ? new AheadBehind(0, 0)
                : compare(lefts[i], rights[i], walk -> walk.count(trustDates));
        counts.set(i, found.ahead(), found.behind());
      }
    }
    return counts;
  }

  public @Nullable GitId[] mergeBases(RefList refs, GitId base) {
    return mergeBases(nodesOf(refs), repeated(base, refs.size()));
  }

  public @Nullable GitId[] mergeBasesInPairs(RefList refs, RefList others) {
    return mergeBases(nodesOf(refs), nodesOf(others));
  }

  private @Nullable GitId[] mergeBases(int[] lefts, int[] rights) {
    return history.ids(
        IntStream.range(0, lefts.length)
            .map(
                i ->
                    lefts[i] == NO_NODE || rights[i] == NO_NODE
                        ? NO_NODE
                        : mergeBase(lefts[i], rights[i]))
            .toArray());
  }

  /** The latest of the candidates that no other candidate reaches. */
  private int mergeBase(int left, int right) {
    List<Integer> candidates = compare(left, right, DateWalk::mergeBaseCandidates);
    int best = NO_NODE;
    for (int candidate : candidates) {
      if (best != NO_NODE && history.date(candidate) < history.date(best)) {
        break;
      }
      if (candidates.stream()
          .noneMatch(
              other ->
                  other != candidate && compare(other, candidate, DateWalk::leftReachesRight))) {
        if (best != NO_NODE) {
          // Git's choice between two candidates of the same date depends on their generations.
          throw new WalkAbandonedException();
        }
        best = candidate;
      }
    }
    return best;
  }

  private boolean reaches(int from, int sought) {
    return isOnFirstParentLine(from, sought) || compare(from, sought, DateWalk::leftReachesRight);
  }

  /**
   * Most commits that a branch reaches lie on its line of first parents, which is quick to read. If
   * {@code sought} does not, no work is lost, since a walk by date would read that line too.
   */
  private boolean isOnFirstParentLine(int from, int sought) {
    history.expectAllParents(false);
    long oldest = history.date(sought);
    Slots seen = new Slots(history.nodeCount());
    IntList parents = new IntList();
    int node = from;
    for (int step = 0;
        node != sought && seen.add(node) == step && history.date(node) >= oldest;
        step++) {
      history.parents(node, parents);
      node = parents.isEmpty() ? node : parents.get(0);
    }
    return node == sought;
  }

  private <T> T compare(int left, int right, Function<DateWalk, T> question) {
    if (hasReadAll) {
      throw new WalkAbandonedException();
    }
    history.expectAllParents(true);
    DateWalk walk = new DateWalk(history, left, right);
    T answer = question.apply(walk);
    hasReadAll = walk.isExhausted();
    return answer;
  }
}
