package io.reffilter.core.internal.history;

import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.PassContext;
import io.reffilter.core.internal.history.sweep.Region;
import io.reffilter.core.internal.history.sweep.Regions;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells, commit by commit, how each of a list of refs has forked from a base. Several bases count
 * as one that has all their commits. A commit is identified by its rank, with children before
 * parents, and a ref by its index in the list.
 */
public final class Forks {
  private final Commits commits;
  private final Region region;
  private final int[] tips;
  private final int[] bases;
  private final @Nullable ShallowCut cut;
  private final Progress.Task task;

  /** {@code cut} is null unless the clone is shallow. */
  Forks(Commits commits, int[] tips, int[] bases, @Nullable ShallowCut cut, PassContext pass) {
    this.commits = commits;
    this.tips = tips;
    this.bases = bases;
    this.cut = cut;
    task = pass.task();
    region = Regions.of(commits, bases, tips, pass);
  }

  public GitId id(int rank) {
    return idOfSlot(region.slotAt(rank));
  }

  private GitId idOfSlot(int slot) {
    return commits.id(region.node(slot));
  }

  public GitId tip(int index) {
    return commits.id(tips[index]);
  }

  /** The parent of the commit of this rank; null if it is a root or a merge. */
  public @Nullable GitId onlyParent(int rank) {
    task.step();
    return region.parentCount(rank) == 1 ? idOfSlot(region.parentSlot(rank, 0)) : null;
  }

  /**
   * Finds the commits of the base that each of up to 64 refs lacks. The result has a long for each
   * rank, with bit {@code i} set if the ref {@code indexes[i]} lacks that commit. No ref lacks a
   * commit whose rank is past the end of the result.
   */
  public long[] lackedBy(List<Integer> indexes) {
    long allLanes = -1L >>> (Long.SIZE - indexes.size());
    long[] hadBySlot = new long[region.slotCount()];
    for (int lane = 0; lane < indexes.size(); lane++) {
      hadBySlot[region.slotOf(tips[indexes.get(lane)])] |= 1L << lane;
    }
    // The base's commits that have been reached but not yet visited, and that some ref may lack.
    BitSet waiting = new BitSet();
    for (int base : bases) {
      waiting.set(region.slotOf(base));
    }
    long[] lacked = new long[0];
    int rank = 0;
    for (; !waiting.isEmpty(); rank++) {
      int slot = region.slotAt(rank);
      hadBySlot = Longs.ensureCapacity(hadBySlot, region.slotCount(), hadBySlot.length);
      lacked = Longs.ensureCapacity(lacked, rank + 1, rank);
      lacked[rank] = waiting.get(slot) ? allLanes & ~hadBySlot[slot] : 0;
      for (int i = 0; i < region.parentCount(rank); i++) {
        int parent = region.parentSlot(rank, i);
        hadBySlot[parent] |= hadBySlot[slot];
        if (lacked[rank] != 0) {
          waiting.set(parent);
        }
      }
      waiting.clear(slot);
      task.step();
    }
    return Arrays.copyOf(lacked, rank);
  }

  /** Whether the ref may reach this commit through history that a shallow clone lacks. */
  public boolean mayHave(int index, int rank) {
    return cut != null && cut.mayHide(tips[index], region.node(region.slotAt(rank)));
  }

  /**
   * The commit that the ref forked from, followed by the commits that only the ref has, oldest
   * first. The list is empty if any of the ref's own commits is a merge or a root.
   */
  public List<GitId> line(int index) {
    List<GitId> line = new ArrayList<>();
    for (int slot = region.slotOf(tips[index]); ; task.step()) {
      int rank = rankOf(slot);
      line.add(idOfSlot(slot));
      if (isInBase(slot)) {
        return Lists.reverse(line);
      } else if (region.parentCount(rank) != 1) {
        return List.of();
      }
      slot = region.parentSlot(rank, 0);
    }
  }

  /** The latest date among the ref's commits that the base lacks, not counting merges. */
  public long latestOwnDate(int index) {
    return ownWork(index).stream()
        .mapToLong(slot -> commits.date(region.node(slot)))
        .max()
        .orElse(Long.MIN_VALUE);
  }

  /** Whether the ref has a non-merge commit that both the base and the other ref lack. */
  public boolean hasWorkBeyond(int index, int otherIndex) {
    BitSet work = ownWork(index);
    work.andNot(ownWork(otherIndex));
    return !work.isEmpty();
  }

  /** The slots of the ref's non-merge commits that the base lacks. */
  private BitSet ownWork(int index) {
    BitSet work = new BitSet();
    BitSet seen = new BitSet();
    IntList pending = new IntList();
    for (pending.add(region.slotOf(tips[index])); !pending.isEmpty(); task.step()) {
      int slot = pending.pop();
      if (!seen.get(slot) && !isInBase(slot)) {
        seen.set(slot);
        int rank = rankOf(slot);
        for (int i = 0; i < region.parentCount(rank); i++) {
          pending.add(region.parentSlot(rank, i));
        }
        work.set(slot, region.parentCount(rank) < 2);
      }
    }
    return work;
  }

  /**
   * Steps back from the ref's tip over merges from the base, and returns the commit where it stops.
   * It skips a merge only if {@code addsNothing} accepts the merge and its parent in the base.
   */
  public GitId tipBeforeMergesFromBase(int index, BiPredicate<GitId, GitId> addsNothing) {
    int slot = region.slotOf(tips[index]);
    for (; region.parentCount(rankOf(slot)) == 2; task.step()) {
      int first = region.parentSlot(rankOf(slot), 0);
      int second = region.parentSlot(rankOf(slot), 1);
      if (isInBase(first) == isInBase(second)
          || !addsNothing.test(idOfSlot(slot), idOfSlot(isInBase(first) ? first : second))) {
        break;
      }
      slot = isInBase(first) ? second : first;
    }
    return idOfSlot(slot);
  }

  /** Ranks the commit first, because its marks are not final until then. */
  private boolean isInBase(int slot) {
    rankOf(slot);
    return region.marks(slot) != 0;
  }

  private int rankOf(int slot) {
    while (region.rank(slot) == Region.UNRANKED) {
      region.slotAt(region.rankCount());
    }
    return region.rank(slot);
  }
}
