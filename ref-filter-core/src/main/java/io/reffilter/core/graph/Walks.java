package io.reffilter.core.graph;

import io.reffilter.core.refs.RefList;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a question about a few refs by walks that read only what the answer needs. A null answer
 * leaves the question to the filled index.
 */
final class Walks {
  /** More comparisons than this share their work better in the index. */
  static final int MAX_PAIRS = 64;

  private final RefNodes nodes;
  private final PartialHistory history;
  private final boolean trustDates;

  /** Whether a walk has read all its history, which makes filling the index nearly free. */
  private boolean exhausted;

  Walks(RefNodes nodes, PartialHistory history, boolean trustDates) {
    this.nodes = nodes;
    this.history = history;
    this.trustDates = trustDates;
  }

  Ancestry history(boolean allParents) {
    history.expectAllParents(allParents);
    return history;
  }

  /** {@link Nodes#NONE} for a ref that leads to no commit. */
  int[] nodesOf(RefList refs) {
    return IntStream.range(0, refs.size()).map(i -> nodeOf(nodes.commitOf(refs.get(i)))).toArray();
  }

  int nodeOf(@Nullable GitId commit) {
    return commit == null ? Nodes.NONE : history.nodeOf(commit);
  }

  @Nullable BitSet mergedInto(RefList refs, List<GitId> bases) {
    return select(refs, bases, (tip, base) -> reaches(base, tip));
  }

  @Nullable BitSet containing(RefList refs, List<GitId> wanted) {
    return select(refs, wanted, this::reaches);
  }

  @Nullable BitSet relatedTo(RefList refs, List<GitId> others) {
    return select(refs, others, (tip, other) -> compare(tip, other, DateWalk::areRelated));
  }

  private @Nullable BitSet select(
      RefList refs, List<GitId> others, BiPredicate<Integer, Integer> test) {
    int[] tips = nodesOf(refs);
    BitSet selected = new BitSet();
    for (GitId other : others) {
      for (int i = selected.nextClearBit(0); i < tips.length; i = selected.nextClearBit(i + 1)) {
        if (exhausted) {
          return null;
        }
        selected.set(i, tips[i] != Nodes.NONE && test.test(tips[i], nodeOf(other)));
      }
    }
    return selected;
  }

  /** The counts against each base. */
  @Nullable List<Counts> against(RefList refs, List<GitId> bases) {
    List<Counts> all = new ArrayList<>();
    for (GitId base : bases) {
      Counts counts = count(refs, index -> base);
      if (counts == null) {
        return null;
      }
      all.add(counts);
    }
    return all;
  }

  /** Each ref against the one at the same index of {@code others}. */
  @Nullable Counts inPairs(RefList refs, RefList others) {
    return count(refs, index -> nodes.commitOf(others.get(index)));
  }

  private @Nullable Counts count(RefList refs, IntFunction<@Nullable GitId> otherAt) {
    Counts counts = new Counts(refs.size());
    for (int i = 0; i < refs.size(); i++) {
      GitId commit = nodes.commitOf(refs.get(i));
      GitId other = otherAt.apply(i);
      if (exhausted) {
        return null;
      } else if (commit != null && other != null) {
        AheadBehind found =
            commit.equals(other)
                ? new AheadBehind(0, 0)
                : compare(nodeOf(commit), nodeOf(other), walk -> walk.count(trustDates));
        counts.set(i, found.ahead(), found.behind());
      }
    }
    return counts;
  }

  private boolean reaches(int from, int sought) {
    return isOnFirstParentLine(from, sought) || compare(from, sought, DateWalk::leftReachesRight);
  }

  /** Often the proof. If not, a walk by date would have read these commits too. */
  private boolean isOnFirstParentLine(int from, int sought) {
    Ancestry line = history(/* allParents= */ false);
    long oldest = line.date(sought);
    Slots seen = new Slots(line.nodeCount());
    IntList parents = new IntList();
    int node = from;
    for (int step = 0;
        node != sought && seen.add(node) == step && line.date(node) >= oldest;
        step++) {
      line.parents(node, parents);
      node = parents.isEmpty() ? node : parents.get(0);
    }
    return node == sought;
  }

  private <T> T compare(int left, int right, Function<DateWalk, T> question) {
    DateWalk walk = new DateWalk(history(/* allParents= */ true), left, right);
    T answer = question.apply(walk);
    exhausted = walk.isExhausted();
    return answer;
  }
}
