package io.reffilter.core.graph;

import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import io.reffilter.core.work.EarlyReads;
import io.reffilter.core.work.Progress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a few questions about recent commits while the index is still empty, since filling it
 * means reading all history. The index allows only so many visits; after those it pays to fill it.
 */
final class NearbyCounts {
  private static final int MAX_PAIRS = 64;

  private final RefNodes nodes;
  private final ObjectAccess objects;
  private final Progress progress;
  private final Map<GitId, CommitHeader> headers = new HashMap<>();

  NearbyCounts(RefNodes nodes, ObjectAccess objects, Progress progress) {
    this.nodes = nodes;
    this.objects = objects;
    this.progress = progress;
  }

  /** The counts against each base; null if the index has to give them. */
  @Nullable List<Counts> against(RefList refs, List<GitId> bases) {
    if (!isWorthTrying((long) refs.size() * bases.size())) {
      return null;
    }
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

  /** Each ref against the one at the same index of {@code others}; null as above. */
  @Nullable Counts inPairs(RefList refs, RefList others) {
    long unequal =
        IntStream.range(0, refs.size()).filter(i -> !refs.id(i).equals(others.id(i))).count();
    return isWorthTrying(unequal) ? count(refs, index -> nodes.commitOf(others.get(index))) : null;
  }

  /** The refs whose counts against any base pass {@code test}; null as above. */
  @Nullable BitSet select(RefList refs, List<GitId> bases, Predicate<AheadBehind> test) {
    List<Counts> all = against(refs, bases);
    if (all == null) {
      return null;
    }
    BitSet selected = new BitSet();
    for (Counts counts : all) {
      for (int i = 0; i < refs.size(); i++) {
        AheadBehind found = counts.get(i);
        if (found != null && test.test(found)) {
          selected.set(i);
        }
      }
    }
    return selected;
  }

  /** Replace refs, like grafts, can make a loop. */
  private boolean isWorthTrying(long pairs) {
    return pairs <= MAX_PAIRS && objects.replacements().isEmpty() && nodes.index.allowsWalking();
  }

  private @Nullable Counts count(RefList refs, IntFunction<@Nullable GitId> otherAt) {
    Counts counts = new Counts(refs.size());
    try (Progress.Task task = progress.begin(RefNodes.READING)) {
      for (int i = 0; i < refs.size(); i++) {
        GitId commit = nodes.commitOf(refs.get(i));
        GitId other = otherAt.apply(i);
        if (commit != null && other != null) {
          AheadBehind found = NearbyWalk.count(commit, other, id -> visit(id, task));
          if (found == null) {
            return null;
          }
          counts.set(i, found.ahead(), found.behind());
        }
        progress.step();
      }
    }
    return counts;
  }

  private @Nullable CommitHeader visit(GitId id, Progress.Task task) {
    task.step();
    if (!nodes.index.countVisit()) {
      return null;
    }
    // Loading the index reports a commit that cannot be read, with its ref's name.
    return headers.computeIfAbsent(
        id, absent -> new EarlyReads().attempt(() -> CommitHeader.read(absent, objects)));
  }
}
