package io.reffilter.core.graph;

import com.google.common.collect.Lists;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Counts ahead and behind for two commits that have no generations, without reading all history.
 *
 * <p>Like git, it walks by date until only common commits wait. Dates may lie, so one of those
 * might still lead to a commit that seems to be on one side only. But none can lead to its own
 * descendant: the walk goes on until every waiting commit lies below all the one-sided ones.
 */
final class NearbyWalk {
  private static final long LEFT = 1;
  private static final long RIGHT = 2;
  private static final long BOTH = LEFT | RIGHT;
  private static final int SIDE_BITS = 2;

  /** Gives a commit's header, or null to end the walk without an answer. */
  interface Source {
    @Nullable CommitHeader read(GitId id);
  }

  private static final class Commit {
    final CommitHeader header;

    /** Empty while this commit waits. */
    final List<Commit> parents = new ArrayList<>(1);

    /** The sides that reach this commit, and then which of some one-sided commits do. */
    long reachedBy;

    Commit(CommitHeader header) {
      this.header = header;
    }

    boolean isCommon() {
      return (reachedBy & BOTH) == BOTH;
    }
  }

  private final Source source;
  private final Map<GitId, Commit> seen = new HashMap<>();
  private final Deque<Commit> changed = new ArrayDeque<>();
  private final PriorityQueue<Commit> waiting =
      new PriorityQueue<>((a, b) -> Long.compare(b.header.time(), a.header.time()));

  private NearbyWalk(Source source) {
    this.source = source;
  }

  /** Null if the source gave up. History must have no loop. */
  static @Nullable AheadBehind count(GitId left, GitId right, Source source) {
    if (left.equals(right)) {
      return new AheadBehind(0, 0);
    }
    NearbyWalk walk = new NearbyWalk(source);
    boolean finished =
        walk.reach(left, LEFT) != null
            && walk.reach(right, RIGHT) != null
            && walk.untilWaitingHave(BOTH)
            && walk.untilBelowTheOneSided();
    return finished ? new AheadBehind(walk.countOnly(LEFT), walk.countOnly(RIGHT)) : null;
  }

  /**
   * Walks on until each waiting commit is an ancestor of every one-sided commit. It is enough to
   * test the one-sided commits that have no one-sided parent.
   */
  private boolean untilBelowTheOneSided() {
    List<Commit> lowest = new ArrayList<>();
    for (Commit commit : seen.values()) {
      if (!commit.isCommon() && commit.parents.stream().allMatch(Commit::isCommon)) {
        lowest.add(commit);
      }
    }
    for (List<Commit> group : Lists.partition(lowest, Long.SIZE - SIDE_BITS)) {
      seen.values().forEach(commit -> commit.reachedBy &= BOTH);
      for (int i = 0; i < group.size(); i++) {
        handDown(group.get(i), 1L << (SIDE_BITS + i));
      }
      if (!untilWaitingHave(-1L >>> (Long.SIZE - SIDE_BITS - group.size()))) {
        return false;
      }
    }
    return true;
  }

  private boolean untilWaitingHave(long bits) {
    while (anyWaitingLacks(bits)) {
      Commit commit = waiting.remove();
      for (GitId id : commit.header.parents()) {
        Commit parent = reach(id, commit.reachedBy);
        if (parent == null) {
          return false;
        }
        commit.parents.add(parent);
      }
    }
    return true;
  }

  private boolean anyWaitingLacks(long bits) {
    for (Commit commit : waiting) {
      if ((commit.reachedBy & bits) != bits) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Commit reach(GitId id, long bits) {
    Commit commit = seen.get(id);
    if (commit == null) {
      CommitHeader header = source.read(id);
      if (header == null) {
        return null;
      }
      commit = new Commit(header);
      seen.put(id, commit);
      waiting.add(commit);
    }
    handDown(commit, bits);
    return commit;
  }

  /** A commit that came too early has passed its bits on already, so new ones must follow them. */
  private void handDown(Commit start, long bits) {
    for (Commit commit = start; commit != null; commit = changed.poll()) {
      if ((commit.reachedBy & bits) != bits) {
        commit.reachedBy |= bits;
        changed.addAll(commit.parents);
      }
    }
  }

  private int countOnly(long side) {
    return (int) seen.values().stream().filter(commit -> (commit.reachedBy & BOTH) == side).count();
  }
}
