package io.reffilter.core.internal.answers.cleanup;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares branches with their upstreams of the same name, which is where their work is pushed.
 * Each branch that differs from such an upstream forms a pair with it.
 */
final class SameNameUpstreams {
  private final List<GitId> bases;

  // These are indexed by pair.
  private final int[] branchIndexes;
  private final RefList branches;
  private final RefList upstreams;
  private final IntFunction<@Nullable AheadBehind> counts;

  SameNameUpstreams(LockedRepository repo, RefList allBranches, List<GitId> bases) {
    this.bases = bases;
    List<Integer> indexes = new ArrayList<>();
    RefList.Builder differing = new RefList.Builder(allBranches.format());
    for (int i = 0; i < allBranches.size(); i++) {
      String name = repo.remotes().upstreamOfSameName(allBranches.name(i));
      RefRecord upstream = name == null ? null : repo.refs().find(name);
      if (upstream != null && !upstream.id().equals(allBranches.id(i))) {
        indexes.add(i);
        differing.add(upstream);
      }
      repo.progress().step();
    }
    branchIndexes = Ints.toArray(indexes);
    branches = allBranches.select(branchIndexes);
    upstreams = differing.build();
    counts =
        indexes.isEmpty() ? pair -> null : repo.history().aheadBehindInPairs(branches, upstreams);
  }

  /** The branches with a commit, other than a merge, that neither the upstream nor a base has. */
  BitSet withUnpushedWork(LockedRepository repo) {
    int[] ahead = pairs(this::isAhead);
    BitSet unpushed = new BitSet();
    if (ahead.length == 0) {
      return unpushed;
    }
    RefList.Builder branchesThenUpstreams = new RefList.Builder(branches.format());
    Iterables.concat(branches.select(ahead), upstreams.select(ahead))
        .forEach(branchesThenUpstreams::add);
    repo.history()
        .withForks(
            branchesThenUpstreams.build(),
            bases,
            "Looking for unpushed work",
            forks -> {
              for (int i = 0; i < ahead.length; i++) {
                unpushed.set(branchIndexes[ahead[i]], forks.hasWorkBeyond(i, ahead.length + i));
              }
            });
    return unpushed;
  }

  /**
   * Checks the upstreams that have commits which their branch lacks. If such an upstream is
   * finished and its branch is strictly behind it, the branch is marked as finished in {@code
   * work}.
   *
   * @return the landed branches whose upstream is not finished
   */
  BitSet judgeFurtherCommits(LockedRepository repo, LandedWork work) {
    int[] behind =
        pairs(
            pair ->
                mayBeBehind(pair) && (!isAhead(pair) || work.landing(branchIndexes[pair]) != null));
    LandedWork upstreamWork = new LandedWork(repo, upstreams.select(behind), bases);
    BitSet withOpenUpstream = new BitSet();
    for (int i = 0; i < behind.length; i++) {
      int branch = branchIndexes[behind[i]];
      if (!upstreamWork.isFinished(i)) {
        withOpenUpstream.set(branch, work.landing(branch) != null);
      } else if (isOnlyBehind(behind[i]) && !work.isFinished(branch)) {
        work.finish(branch, requireNonNull(upstreamWork.landing(i)));
      }
    }
    return withOpenUpstream;
  }

  private int[] pairs(IntPredicate test) {
    return IntStream.range(0, branchIndexes.length).filter(test).toArray();
  }

  private boolean isAhead(int pair) {
    AheadBehind count = counts.apply(pair);
    return count != null && count.ahead() > 0;
  }

  private boolean isOnlyBehind(int pair) {
    AheadBehind count = counts.apply(pair);
    return count != null && count.ahead() == 0;
  }

  /** A pair has no counts if one of the two leads to no commit. */
  private boolean mayBeBehind(int pair) {
    AheadBehind count = counts.apply(pair);
    return count == null || count.behind() > 0;
  }
}
