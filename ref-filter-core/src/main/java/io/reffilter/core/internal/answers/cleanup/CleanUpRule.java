package io.reffilter.core.internal.answers.cleanup;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.CleanUpVerdict.Reason;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one rule of clean-up: a local branch is removable if it has landed in a base, and no {@link
 * Reason} to keep it applies.
 */
public final class CleanUpRule {
  private static final Duration NEW_FOR = Duration.ofDays(1);

  private CleanUpRule() {}

  /**
   * The verdicts, indexed like {@code refs}, with null for a ref that is not a local branch. A
   * branch that is not in {@code refs} is assumed to stay.
   */
  public static @Nullable CleanUpVerdict[] of(
      LockedRepository repo, RefList refs, CleanUpPolicy policy) {
    @Nullable CleanUpVerdict[] verdicts = new CleanUpVerdict[refs.size()];
    int[] places =
        IntStream.range(0, refs.size()).filter(i -> isLocalBranch(repo, refs.get(i))).toArray();
    if (places.length == 0) {
      return verdicts;
    }
    RefList branches = refs.select(places);
    Bases bases = Bases.of(repo, policy);
    Protections protections = new Protections(policy, repo.config(), repo.progress());
    LandedWork work = new LandedWork(repo, branches, bases.commits());
    RemoteBranches remotes = new RemoteBranches(repo, branches, bases);
    BitSet withOpenUpstream = remotes.withOpenUpstream(repo, work);
    BitSet unpushed = remotes.withUnpushedWork(repo);

    Map<String, List<Reason>> reasons = new HashMap<>();
    for (int i = 0; i < branches.size(); i++) {
      RefRecord branch = branches.get(i);
      List<Reason> found = new ArrayList<>();
      addIf(protections.cover(branch.name()), Reason.PROTECTED, found);
      addIf(bases.includes(repo, branch), Reason.BASE, found);
      addIf(branch.target() != null, Reason.SYMBOLIC, found);
      addIf(repo.isCheckedOut(branch.name()), Reason.CHECKED_OUT, found);
      addIf(isNew(repo, branch), Reason.NEW, found);
      addIf(work.landing(i) == null, Reason.NOT_LANDED, found);
      addIf(work.landing(i) != null && !work.isFinished(i), Reason.LATER_WORK, found);
      addIf(withOpenUpstream.get(i), Reason.UPSTREAM_WORK, found);
      addIf(unpushed.get(i), Reason.UNPUSHED, found);
      reasons.put(branch.name(), found);
      repo.progress().step();
    }
    keepWhatIsNeeded(repo, reasons);
    for (int i = 0; i < places.length; i++) {
      verdicts[places[i]] =
          CleanUpVerdict.of(requireNonNull(reasons.get(branches.name(i))), work.landing(i));
    }
    return verdicts;
  }

  private static void addIf(boolean applies, Reason reason, List<Reason> reasons) {
    if (applies) {
      reasons.add(reason);
    }
  }

  /** The name is not enough: an array may hold {@code refs/heads/main~1}, or a peeled tag. */
  private static boolean isLocalBranch(LockedRepository repo, RefRecord ref) {
    RefRecord stored =
        ref.name().startsWith(RefNames.BRANCHES) ? repo.refs().find(ref.name()) : null;
    return stored != null && stored.id().equals(ref.id());
  }

  private static boolean isNew(LockedRepository repo, RefRecord branch) {
    long since = repo.options().clock().instant().minus(NEW_FOR).getEpochSecond();
    return BranchLog.isUnmovedSinceCreationAfter(since, repo.refs(), branch);
  }

  /**
   * A branch that stays keeps its upstream and its symbolic target, and those keep theirs in turn.
   */
  private static void keepWhatIsNeeded(LockedRepository repo, Map<String, List<Reason>> reasons) {
    Deque<RefRecord> staying = new ArrayDeque<>();
    repo.refs()
        .scan(RefNames.BRANCHES)
        .forEachRemaining(
            branch -> {
              List<Reason> found = reasons.get(branch.name());
              if (found == null || !found.isEmpty()) {
                staying.add(branch);
              }
              repo.progress().step();
            });
    ListMultimap<String, String> byFoldedName = Multimaps.index(reasons.keySet(), RawPaths::folded);
    while (!staying.isEmpty()) {
      RefRecord branch = staying.remove();
      for (String name :
          Arrays.asList(repo.remotes().upstream(branch.name()), repo.refs().directTarget(branch))) {
        String stored = name == null ? null : storedSpelling(repo, name, byFoldedName);
        List<Reason> found = stored == null ? null : reasons.get(stored);
        if (stored != null && found != null && found.isEmpty()) {
          found.add(Reason.NEEDED);
          staying.add(requireNonNull(repo.refs().find(stored)));
        }
      }
      repo.progress().step();
    }
  }

  /** Null if the name means none of the branches. */
  private static @Nullable String storedSpelling(
      LockedRepository repo, String written, ListMultimap<String, String> byFoldedName) {
    return byFoldedName.get(RawPaths.folded(written)).stream()
        .filter(name -> repo.isAmong(name, List.of(written)))
        .findFirst()
        .orElse(null);
  }
}
