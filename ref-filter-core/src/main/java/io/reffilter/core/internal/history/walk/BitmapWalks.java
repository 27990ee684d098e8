package io.reffilter.core.internal.history.walk;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.ints.MaxHeap;
import io.reffilter.core.internal.base.ints.Slots;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.storage.Bitmaps;
import io.reffilter.core.internal.git.storage.Bitmaps.Reached;
import io.reffilter.core.internal.history.index.Counts;
import io.reffilter.core.internal.history.index.HistoryContext;
import io.reffilter.core.internal.history.index.PartialHistory;
import io.reffilter.core.internal.history.index.RefNodes;
import io.reffilter.core.internal.history.index.WalkAbandonedException;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions by walking only as far as the nearest commits that have bitmaps. Each method
 * may throw {@link WalkAbandonedException}.
 */
public final class BitmapWalks {
  /** Above this many pairs, sweeps over the index are cheaper, because they share the work. */
  public static final int MAX_PAIRS = 2048;

  /** JGit leaves up to 5,000 commits between two bitmaps. A longer walk means they are stale. */
  private static final int MAX_VISITS = 20_000;

  /** With this many refs that lack a bitmap, ruling out the sought commit's ancestors pays. */
  private static final int WORTH_RULING_OUT = 8;

  private static final Key<Reached> NOT_REACHING = new Key<>();

  private final HistoryContext context;
  private final RefNodes nodes;
  private final PartialHistory history;
  private final Bitmaps bitmaps;
  private int visits;

  public BitmapWalks(
      HistoryContext context, RefNodes nodes, PartialHistory history, Bitmaps bitmaps) {
    this.context = context;
    this.nodes = nodes;
    this.history = history;
    this.bitmaps = bitmaps;
    history.expectAllParents(false);
  }

  public BitSet mergedInto(RefList refs, List<GitId> bases) {
    Reached merged = reachedBy(bases);
    BitSet found = new BitSet();
    for (int i = 0; i < refs.size(); i++) {
      GitId commit = nodes.commitOf(refs.get(i));
      found.set(i, commit != null && merged.contains(commit));
      context.progress().step();
    }
    return found;
  }

  public BitSet containing(RefList refs, List<GitId> wanted) {
    BitSet found = new BitSet();
    for (GitId sought : wanted) {
      addContaining(refs, sought, found);
    }
    return found;
  }

  /** The refs with bitmaps go first, since one that lacks the commit rules out all that it has. */
  private void addContaining(RefList refs, GitId sought, BitSet found) {
    Reached ruledOut = context.once(NOT_REACHING.with(sought), bitmaps::newSet);
    List<GitId> targets = refs.stream().map(nodes::targetWithoutReading).toList();
    Reached all = bitmaps.newSet();
    targets.forEach(all::addReachedBy);
    if (!all.contains(sought)) {
      ruledOut.addAll(all);
    }
    int[] open =
        IntStream.range(0, refs.size())
            .filter(i -> !found.get(i) && !ruledOut.contains(targets.get(i)))
            .toArray();
    if (open.length >= WORTH_RULING_OUT) {
      IntList parents = new IntList();
      history.parents(history.nodeOf(sought), parents);
      walk(Arrays.stream(parents.toArray()).mapToObj(history::id).toList(), ruledOut, null);
    }
    for (int i : open) {
      GitId commit = ruledOut.contains(targets.get(i)) ? null : nodes.commitOf(refs.get(i));
      found.set(i, commit != null && walk(List.of(commit), ruledOut, sought));
    }
  }

  public List<Counts> aheadBehind(RefList refs, List<GitId> bases) {
    List<Reached> ofBases = bases.stream().map(base -> reachedBy(List.of(base))).toList();
    List<Counts> counts = bases.stream().map(base -> new Counts(refs.size())).toList();
    for (int i = 0; i < refs.size(); i++) {
      Reached own = reachedBy(refs.get(i));
      for (int base = 0; own != null && base < bases.size(); base++) {
        counts.get(base).set(i, count(own, ofBases.get(base)), count(ofBases.get(base), own));
      }
    }
    return counts;
  }

  public int[] commitCounts(RefList refs) {
    return refs.stream()
        .map(this::reachedBy)
        .mapToInt(own -> own == null ? 0 : count(own, bitmaps.newSet()))
        .toArray();
  }

  private int count(Reached commits, Reached without) {
    int count = commits.commitsNotIn(without);
    context.progress().steps(count);
    return count;
  }

  private @Nullable Reached reachedBy(RefRecord ref) {
    GitId commit = nodes.commitOf(ref);
    return commit == null ? null : reachedBy(List.of(commit));
  }

  private Reached reachedBy(List<GitId> commits) {
    Reached reached = bitmaps.newSet();
    walk(commits, reached, null);
    return reached;
  }

  /**
   * Whether the starts reach {@code sought}, which {@code known} must lack. If they do not, all
   * that they reach is added to that set. It always has the ancestors of each of its commits.
   */
  private boolean walk(List<GitId> starts, Reached known, @Nullable GitId sought) {
    Slots seen = new Slots(history.nodeCount());
    MaxHeap latestFirst = new MaxHeap();
    for (GitId start : starts) {
      offer(history.nodeOf(start), Long.MAX_VALUE, seen, latestFirst);
    }
    List<GitId> walked = new ArrayList<>();
    IntList parents = new IntList();
    while (!latestFirst.isEmpty()) {
      int node = latestFirst.pop();
      GitId commit = history.id(node);
      if (known.contains(commit)) {
        continue;
      }
      Reached stored = bitmaps.newSet();
      boolean hasBitmap = stored.addReachedBy(commit);
      if (sought != null && (commit.equals(sought) || (hasBitmap && stored.contains(sought)))) {
        return true;
      }
      if (++visits > MAX_VISITS) {
        throw new WalkAbandonedException();
      }
      if (hasBitmap) {
        known.addAll(stored);
        continue;
      }
      walked.add(commit);
      history.parents(node, parents);
      for (int i = 0; i < parents.size(); i++) {
        offer(parents.get(i), history.date(node), seen, latestFirst);
      }
    }
    walked.forEach(known::addCommit);
    return false;
  }

  /** A commit waits under its child's date, so that one with a bitmap need not be read. */
  private static void offer(int node, long date, Slots seen, MaxHeap queue) {
    int known = seen.size();
    if (seen.add(node) == known) {
      queue.add(date, node);
    }
  }
}
