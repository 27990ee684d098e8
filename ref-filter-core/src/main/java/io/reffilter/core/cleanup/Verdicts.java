package io.reffilter.core.cleanup;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Contents;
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
public final class Verdicts {
  private static final Duration NEW_FOR = Duration.ofDays(1);

  private Verdicts() {}

  /**
   * Indexed like {@code refs}, with null for what is no local branch. A branch that is not among
   * them stays.
   */
  public static @Nullable CleanUpVerdict[] of(
      Contents contents, RefList refs, CleanUpPolicy policy) {
    @Nullable CleanUpVerdict[] verdicts = new CleanUpVerdict[refs.size()];
    int[] places =
        IntStream.range(0, refs.size()).filter(i -> isLocalBranch(contents, refs.get(i))).toArray();
    if (places.length == 0) {
      return verdicts;
    }
    RefList branches = refs.select(places);
    Bases bases = Bases.of(contents, policy);
    Protections protections = new Protections(policy, contents.config(), contents.progress());
    LandedWork work = new LandedWork(contents, branches, bases.commits());
    SameNameUpstreams upstreams = new SameNameUpstreams(contents, branches, bases.commits());
    BitSet withOpenUpstream = upstreams.judgeFurtherCommits(work);
    BitSet unpushed = upstreams.withUnpushedWork();

    Map<String, List<Reason>> reasons = new HashMap<>();
    for (int i = 0; i < branches.size(); i++) {
      RefRecord branch = branches.get(i);
      List<Reason> found = new ArrayList<>();
      addIf(protections.cover(branch.name()), Reason.PROTECTED, found);
      addIf(bases.includes(branch), Reason.BASE, found);
      addIf(branch.target() != null, Reason.SYMBOLIC, found);
      addIf(contents.isCheckedOut(branch.name()), Reason.CHECKED_OUT, found);
      addIf(isNew(contents, branch), Reason.NEW, found);
      addIf(work.landing(i) == null, Reason.NOT_LANDED, found);
      addIf(work.landing(i) != null && !work.isFinished(i), Reason.LATER_WORK, found);
      addIf(withOpenUpstream.get(i), Reason.UPSTREAM_WORK, found);
      addIf(unpushed.get(i), Reason.UNPUSHED, found);
      reasons.put(branch.name(), found);
      contents.progress().step();
    }
    keepWhatIsNeeded(contents, reasons);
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

  /** An array may also hold a revision such as {@code refs/heads/main~1}, or a peeled tag. */
  private static boolean isLocalBranch(Contents contents, RefRecord ref) {
    RefRecord stored =
        ref.name().startsWith(RefNames.BRANCHES) ? contents.refs().find(ref.name()) : null;
    return stored != null && stored.id().equals(ref.id());
  }

  private static boolean isNew(Contents contents, RefRecord branch) {
    long since = contents.settings().clock().instant().minus(NEW_FOR).getEpochSecond();
    return BranchLog.isUnmovedSinceCreationAfter(since, contents.refs(), branch);
  }

  /**
   * A branch that stays keeps its upstream and its symbolic target, and those keep theirs in turn.
   */
  private static void keepWhatIsNeeded(Contents contents, Map<String, List<Reason>> reasons) {
    Deque<RefRecord> staying = new ArrayDeque<>();
    contents
        .refs()
        .scan(RefNames.BRANCHES)
        .forEachRemaining(
            branch -> {
              List<Reason> found = reasons.get(branch.name());
              if (found == null || !found.isEmpty()) {
                staying.add(branch);
              }
              contents.progress().step();
            });
    while (!staying.isEmpty()) {
      RefRecord branch = staying.remove();
      for (String name :
          Arrays.asList(
              contents.remotes().upstream(branch.name()), contents.refs().directTarget(branch))) {
        List<Reason> found = name == null ? null : reasons.get(name);
        if (name != null && found != null && found.isEmpty()) {
          found.add(Reason.NEEDED);
          staying.add(requireNonNull(contents.refs().find(name)));
        }
      }
      contents.progress().step();
    }
  }
}
