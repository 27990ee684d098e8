package io.reffilter.core.internal.answers.cleanup;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.reffilter.core.internal.answers.revisions.Checkout;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.Refs;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads from the reflogs of HEAD when worktrees switched to each branch and when they left it. */
public final class BranchUse {
  /** Matches the entry with which a rebase leaves a branch. It does not name that branch. */
  private static final Pattern REBASE_LEAVES =
      Pattern.compile("[^:]*(?:rebase|\\(start\\))[^:]*: checkout ");

  private static final Pattern REBASE_RETURNS =
      Pattern.compile("[^:]*: returning to refs/heads/(.+)");

  private final Refs refs;

  // Both are keyed by the name that a branch had at the time, and have a log's newest entry first.
  private final ListMultimap<String, ReflogEntry> arrivals = ArrayListMultimap.create();
  private final ListMultimap<String, ReflogEntry> departures = ArrayListMultimap.create();

  /** {@code worktrees} has the refs of each worktree whose log counts. */
  public BranchUse(Refs refs, List<Refs> worktrees) {
    this.refs = refs;
    worktrees.forEach(worktree -> read(worktree.store().reflog(RefNames.HEAD)));
  }

  private void read(Iterator<ReflogEntry> newestFirst) {
    ReflogEntry nextDeparture = null;
    while (newestFirst.hasNext()) {
      ReflogEntry entry = newestFirst.next();
      Checkout checkout = Checkout.in(entry);
      Matcher returns = REBASE_RETURNS.matcher(entry.message());
      String entered =
          checkout != null ? checkout.to() : returns.matches() ? returns.group(1) : null;
      if (entered != null && nextDeparture != null) {
        departures.put(entered, nextDeparture);
        nextDeparture = null;
      }
      if (checkout != null) {
        arrivals.put(checkout.to(), entry);
        departures.put(checkout.from(), entry);
      } else if (REBASE_LEAVES.matcher(entry.message()).lookingAt()) {
        nextDeparture = entry;
      }
    }
  }

  /** The last switch to the branch under any of its names, or null. */
  public @Nullable ReflogEntry lastArrival(String branch) {
    return during(branch, arrivals).findFirst().orElse(null);
  }

  /** Whether a worktree switched to the branch, or left it, after this time. */
  public boolean wasUsedAfter(long epochSecond, String branch) {
    return Stream.concat(during(branch, arrivals), during(branch, departures))
        .anyMatch(entry -> entry.epochSecond() > epochSecond);
  }

  /**
   * The entries that refer to this branch. An entry with its name counts only if the branch had
   * that name at the time; otherwise it is about another branch.
   */
  private Stream<ReflogEntry> during(String branch, ListMultimap<String, ReflogEntry> byName) {
    if (byName.isEmpty() || !branch.startsWith(RefNames.BRANCHES)) {
      return Stream.empty();
    }
    return BranchLog.periods(refs, branch).stream()
        .flatMap(
            period ->
                byName.get(period.name()).stream()
                    .filter(
                        entry ->
                            entry.epochSecond() >= period.from()
                                && entry.epochSecond() <= period.until()));
  }
}
