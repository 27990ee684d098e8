package io.reffilter.core.internal.history;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Tuning;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.storage.Bitmaps;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.git.storage.DamagedGraphException;
import io.reffilter.core.internal.history.index.CommitIndex;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.HistoryContext;
import io.reffilter.core.internal.history.index.IndexCache;
import io.reffilter.core.internal.history.index.PartialHistory;
import io.reffilter.core.internal.history.index.PassContext;
import io.reffilter.core.internal.history.index.RefNodes;
import io.reffilter.core.internal.history.index.WalkAbandonedException;
import io.reffilter.core.internal.history.sweep.Sweeps;
import io.reffilter.core.internal.history.walk.BitmapWalks;
import io.reffilter.core.internal.history.walk.Walks;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one query's passes over history. The choice between bitmaps, walking and filling the index
 * is made here, and only here.
 */
final class Passes {
  private static final int MAX_ATTEMPTS = 10;
  private static final Key<Optional<Bitmaps>> BITMAPS = new Key<>();

  private final HistoryContext context;
  private final IndexCache cache;
  private final ObjectAccess objects;
  private final ShallowWarnings shallow;
  private final boolean trustDates;

  /** A shallow commit counts as grafted onto no parents. */
  private final Map<GitId, List<GitId>> grafts;

  private RefNodes nodes;
  private boolean lacksBitmaps;

  Passes(HistoryContext context, ShallowWarnings shallow) {
    this.context = context;
    this.shallow = shallow;
    cache = context.indexCache();
    objects = context.objects();
    trustDates = context.config().getBoolean(RepositoryOptions.TRUST_DATES, false);
    grafts = new HashMap<>(context.backend().readGrafts());
    for (GitId commit : context.shallowCommits()) {
      grafts.put(commit, List.of());
    }
    nodes = inCurrentIndex();
  }

  private RefNodes inCurrentIndex() {
    // A commit-graph records the true parents, so it is of no use if any are overridden.
    CommitGraph graph = context.commitGraph(grafts.isEmpty() && objects.replacements().isEmpty());
    CommitIndex index = cache.current(objects.format(), graph, grafts, objects.replacements());
    return new RefNodes(index, context);
  }

  /** Runs {@code work}, and runs it again if the commit-graph turns out damaged or replaced. */
  <T extends @Nullable Object> T run(Function<RefNodes, T> work) {
    try {
      for (int attempt = 1; ; attempt++) {
        try {
          return work.apply(nodes);
        } catch (DamagedGraphException e) {
          context.backend().distrust(nodes.index.graph, String.valueOf(e.getMessage()));
          if (attempt == MAX_ATTEMPTS) {
            throw new RepositoryException("the history contradicts itself", e);
          }
        } catch (RepositoryException e) {
          if (!ReadFailure.Kind.CHANGE.matches(e) || attempt == MAX_ATTEMPTS) {
            throw e;
          }
        }
        nodes = inCurrentIndex();
      }
    } finally {
      cache.dropIfTooLarge();
    }
  }

  /**
   * Answers a question in the way that is likely to be cheapest. Warns if the history that a
   * shallow clone lacks could change the answer.
   */
  <T> T answer(CommitPairs pairs, ShallowRisk<? super T> risk, Ways<T> ways) {
    return run(
        current -> {
          T answer =
              ways.byBitmaps() != null && prefersBitmaps(pairs)
                  ? byBitmaps(ways.byBitmaps())
                  : null;
          Function<? super Walks, T> byWalks = ways.byWalks();
          if (answer == null
              && byWalks != null
              && mayWalk()
              && pairs.walkCount() <= Walks.MAX_PAIRS) {
            answer =
                byWalking(
                    Tuning.Algorithm.WALK,
                    (history, pass) ->
                        byWalks.apply(new Walks(current, history, trustDates, pass.task())));
          }
          answer = answer != null ? answer : ways.bySweeps().apply(new Sweeps(current));
          shallow.check(current, pairs, risk, answer);
          return answer;
        });
  }

  /** Bitmaps know only the true parents, and a commit-graph or a filled index is faster. */
  private boolean prefersBitmaps(CommitPairs pairs) {
    boolean mayUse =
        !lacksBitmaps
            && context.tuning().allows(Tuning.Algorithm.BITMAPS)
            && nodes.index.graph.size() == 0
            && grafts.isEmpty()
            && objects.replacements().isEmpty();
    long count = mayUse ? pairs.walkCount() : 0;
    if (count == 0 || count > BitmapWalks.MAX_PAIRS) {
      return false;
    }
    // For one pair, a bitmap is quicker than a sweep down to an old commit.
    return count == 1
        || Arrays.stream(nodes.atHand(pairs.refs())).filter(node -> node != NO_NODE).count() * 2
            <= pairs.refs().size();
  }

  /** Null if there are no bitmaps, or they do not help. They are only a shortcut. */
  private <T> @Nullable T byBitmaps(Function<BitmapWalks, T> question) {
    try {
      Bitmaps bitmaps =
          context.once(BITMAPS, () -> Optional.ofNullable(objects.bitmaps())).orElse(null);
      lacksBitmaps = bitmaps == null;
      return bitmaps == null
          ? null
          : byWalking(
              Tuning.Algorithm.BITMAPS,
              (history, pass) -> question.apply(new BitmapWalks(context, nodes, history, bitmaps)));
    } catch (RepositoryException e) {
      // If the failure was not that of the bitmaps, the other ways meet it too, and report it.
      lacksBitmaps = true;
      return null;
    }
  }

  /** A commit's parents. If walks are allowed, the commit is kept in the index for them. */
  List<GitId> parents(GitId commit) {
    return run(
        current -> {
          int node = current.find(commit);
          if (node == NO_NODE) {
            return mayWalk()
                ? current.index.parentsKept(commit, objects)
                : grafts.getOrDefault(commit, objects.readHeaders(commit).parents());
          }
          Commits commits = current.index.commits(context.progress());
          IntList parents = new IntList();
          commits.parents(node, parents);
          return Arrays.stream(parents.toArray()).mapToObj(commits::id).toList();
        });
  }

  /** Replace refs, like grafts, can make a loop, and only filling the index detects one. */
  private boolean mayWalk() {
    return context.tuning().allows(Tuning.Algorithm.WALK)
        && objects.replacements().isEmpty()
        && nodes.index.prefersWalking();
  }

  /** Null if the walk was abandoned. What it has read stays in the index. */
  private <T> @Nullable T byWalking(
      Tuning.Algorithm algorithm, BiFunction<PartialHistory, PassContext, T> question) {
    try {
      T answer =
          nodes.asTask(
              RefNodes.READING,
              pass -> question.apply(new PartialHistory(nodes.index, objects, pass), pass));
      context.tuning().onUse().accept(algorithm);
      return answer;
    } catch (WalkAbandonedException e) {
      return null;
    } finally {
      nodes.index.measure();
    }
  }
}
