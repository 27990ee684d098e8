package io.reffilter.core.internal.answers.cleanup;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.reffilter.core.internal.answers.landing.Landings;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.tracking.Remotes;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Landing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares local branches with the remote branches that they pull from or push to. */
final class RemoteBranches {
  /** A branch, by its index, and a remote branch that points elsewhere. */
  private record Pair(int branch, RefRecord remote, boolean isNamesake) {}

  private final RefList branches;
  private final List<GitId> bases;
  private final List<Pair> pairs = new ArrayList<>();
  private final Map<Pair, @Nullable AheadBehind> counts = new HashMap<>();

  /** Remote branches that are bases are left out. */
  RemoteBranches(LockedRepository repo, RefList branches, Bases bases) {

    this.branches = branches;
    this.bases = bases.commits();
    Remotes remotes = repo.remotes();
    for (int i = 0; i < branches.size(); i++) {
      String branch = branches.name(i);
      String upstream =
          ".".equals(remotes.upstreamRemote(branch)) ? null : remotes.upstream(branch);
      String destination = ".".equals(remotes.pushRemote(branch)) ? null : remotes.pushedTo(branch);
      for (String name : new LinkedHashSet<>(Arrays.asList(upstream, destination))) {
        RefRecord remote = name == null ? null : repo.refs().find(name);
        if (remote != null
            && !remote.id().equals(branches.id(i))
            && !bases.branches().contains(Bases.finalName(remote))) {
          pairs.add(new Pair(i, remote, remote.name().equals(remotes.upstreamOfSameName(branch))));
        }
      }
      repo.progress().step();
    }
    if (!pairs.isEmpty()) {
      IntFunction<@Nullable AheadBehind> byPair =
          repo.history().aheadBehindInPairs(localsOf(pairs), remotesOf(pairs));
      for (int i = 0; i < pairs.size(); i++) {
        counts.put(pairs.get(i), byPair.apply(i));
      }
    }
  }

  private RefList localsOf(List<Pair> some) {
    return RefList.of(
        branches.format(), Lists.transform(some, pair -> branches.get(pair.branch())));
  }

  private RefList remotesOf(List<Pair> some) {
    return RefList.of(branches.format(), Lists.transform(some, Pair::remote));
  }

  /**
   * The branches with a commit, other than a merge, that no base has and one of their remote
   * branches lacks, unless the branch has landed in that remote branch.
   */
  BitSet withUnpushedWork(LockedRepository repo) {
    BitSet unpushed = new BitSet();
    ListMultimap<GitId, Pair> mayHaveLanded = ArrayListMultimap.create();
    for (Pair pair : withWorkBeyondTheRemote(repo)) {
      if (mayBeBehind(pair)) {
        mayHaveLanded.put(requireNonNull(repo.history().commitOf(pair.remote())), pair);
      } else {
        unpushed.set(pair.branch());
      }
    }
    for (GitId remote : mayHaveLanded.keySet()) {
      List<Pair> asked = mayHaveLanded.get(remote);
      @Nullable Landing[] landings = Landings.of(repo, localsOf(asked), remote);
      IntStream.range(0, landings.length)
          .filter(i -> landings[i] == null)
          .forEach(i -> unpushed.set(asked.get(i).branch()));
    }
    return unpushed;
  }

  private List<Pair> withWorkBeyondTheRemote(LockedRepository repo) {
    List<Pair> ahead = pairs.stream().filter(this::isAhead).toList();
    BitSet beyond = new BitSet();
    if (!ahead.isEmpty()) {
      repo.history()
          .withForks(
              RefList.of(branches.format(), Iterables.concat(localsOf(ahead), remotesOf(ahead))),
              bases,
              "Looking for unpushed work",
              forks -> {
                for (int i = 0; i < ahead.size(); i++) {
                  beyond.set(i, forks.hasWorkBeyond(i, ahead.size() + i));
                }
              });
    }
    return beyond.stream().mapToObj(ahead::get).toList();
  }

  /**
   * The landed branches whose upstream of the same name has further commits, and is not finished.
   */
  BitSet withOpenUpstream(LockedRepository repo, LandedWork work) {
    List<Pair> behind =
        pairs.stream()
            .filter(
                pair ->
                    pair.isNamesake() && mayBeBehind(pair) && work.landing(pair.branch()) != null)
            .toList();
    LandedWork upstreamWork = new LandedWork(repo, remotesOf(behind), bases);
    BitSet open = new BitSet();
    for (int i = 0; i < behind.size(); i++) {
      open.set(behind.get(i).branch(), !upstreamWork.isFinished(i));
    }
    return open;
  }

  private boolean isAhead(Pair pair) {
    AheadBehind count = counts.get(pair);
    return count != null && count.ahead() > 0;
  }

  /** A pair has no counts if one of the two leads to no commit. */
  private boolean mayBeBehind(Pair pair) {
    AheadBehind count = counts.get(pair);
    return count == null || count.behind() > 0;
  }
}
