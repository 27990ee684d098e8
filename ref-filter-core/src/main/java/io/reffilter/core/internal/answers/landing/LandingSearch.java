package io.reffilter.core.internal.answers.landing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.answers.landing.Candidates.Candidate;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.history.Forks;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Landing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Searches for the commits of the base that applied one ref's changes. */
final class LandingSearch {
  // Trying every run of a branch's commits would take time that grows with the cube of its length.
  private static final int MAX_RUN_LENGTH = 250;
  private static final int STARTS_TRIED = 4;

  /**
   * Records that the ref's commits have landed up to index {@code end} of its line, and that the
   * last run of them became {@code commit}. The links in {@code before} lead back to the entry for
   * the fork point, whose {@code commit} is null.
   */
  private record Landed(int end, @Nullable GitId commit, @Nullable Landed before) {}

  private final Forks forks;
  private final int index;
  private final IntPredicate lacksRank;
  private final Candidates candidates;
  private final Trees trees;
  private final FileMerges merges;
  private @Nullable String doubt;

  /** {@code index} identifies the ref in {@code forks}. */
  LandingSearch(
      Forks forks,
      int index,
      IntPredicate lacksRank,
      Candidates candidates,
      Trees trees,
      FileMerges merges) {
    this.forks = forks;
    this.index = index;
    this.lacksRank = lacksRank;
    this.candidates = candidates;
    this.trees = trees;
    this.merges = merges;
    doubt = candidates.doubtAbout(lacksRank);
  }

  /** Why the search may have missed a landing; null if it has seen everything. */
  @Nullable String doubt() {
    return doubt;
  }

  @Nullable Landing find(GitId mergeBase) {
    Map<@Raw String, Trees.Edit> change = changeBetween(mergeBase, forks.tip(index));
    GitId whole = appliedAs(change);
    Landing inParts = candidates.mayTouchAll(change.keySet()) ? inParts(forks.line(index)) : null;
    // If the branch landed in several parts, its whole change also matches the last part's commit,
    // whose parent already has the other parts. So look for parts even if the whole change matched.
    return (whole == null
            || (inParts != null && whole.equals(Iterables.getLast(inParts.commits()))))
        ? inParts
        : Landing.of(Landing.Kind.SQUASHED, List.of(whole));
  }

  /**
   * Looks for a landing in several parts. For each of the ref's commits, oldest first, it tries the
   * runs of commits that end there and begin right after a prefix that has landed. The shortest run
   * is tried first, so a rebase is found as runs of one commit.
   */
  private @Nullable Landing inParts(List<GitId> line) {
    if (line.size() <= 2) {
      return null;
    }
    Deque<Landed> latestFirst = new ArrayDeque<>(List.of(new Landed(0, null, null)));
    for (int end = 1; end < line.size(); end++) {
      if (end - latestFirst.element().end() > MAX_RUN_LENGTH) {
        doubt = "it has a run of commits over the limit of " + MAX_RUN_LENGTH;
        return null;
      }
      for (Landed start : Iterables.limit(latestFirst, STARTS_TRIED)) {
        GitId commit = appliedAs(changeBetween(line.get(start.end()), line.get(end)));
        if (commit != null) {
          latestFirst.push(new Landed(end, commit, start));
          break;
        }
      }
    }
    if (latestFirst.element().end() < line.size() - 1) {
      return null;
    }
    List<GitId> commits = new ArrayList<>();
    for (Landed run = latestFirst.element();
        run.commit() != null;
        run = requireNonNull(run.before())) {
      commits.add(run.commit());
    }
    return Landing.of(
        commits.size() == line.size() - 1 ? Landing.Kind.REBASED : Landing.Kind.SQUASHED,
        Lists.reverse(commits));
  }

  private Map<@Raw String, Trees.Edit> changeBetween(GitId start, GitId end) {
    return orDoubt(() -> trees.diff(trees.treeOf(start), trees.treeOf(end)), Map.of());
  }

  /** The commit of the base that applied the change, or null. */
  private @Nullable GitId appliedAs(Map<@Raw String, Trees.Edit> change) {
    ChangeMatcher matcher = new ChangeMatcher(change, trees, merges);
    for (Candidate candidate : candidates.fitting(change, lacksRank)) {
      if (orDoubt(() -> matcher.wasAppliedAs(candidate), false)) {
        if (!forks.mayHave(index, candidate.rank())) {
          return forks.id(candidate.rank());
        }
        doubt = "this clone is shallow";
      }
    }
    return null;
  }

  private <T> T orDoubt(Supplier<T> read, T otherwise) {
    try {
      return read.get();
    } catch (RefFilterException e) {
      doubt = PerRefFailures.reasonFor(e);
      return otherwise;
    }
  }
}
