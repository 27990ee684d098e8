package io.reffilter.core.graph;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.ReadFailures;
import io.reffilter.core.graph.index.Commits;
import io.reffilter.core.graph.index.Comparisons;
import io.reffilter.core.graph.index.DamagedGraphException;
import io.reffilter.core.graph.index.IndexCache;
import io.reffilter.core.graph.index.PartialHistory;
import io.reffilter.core.graph.index.RefNodes;
import io.reffilter.core.graph.index.WalkAbandonedException;
import io.reffilter.core.graph.ints.IntList;
import io.reffilter.core.graph.ints.Nodes;
import io.reffilter.core.graph.sweep.Sweeps;
import io.reffilter.core.graph.walk.Walks;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.values.GitId;
import io.reffilter.core.work.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one query's passes over history. The choice between walking and filling the index is made
 * here, and only here.
 */
final class Passes {
  private static final int MAX_ATTEMPTS = 10;

  private final IndexCache cache;
  private final Supplier<RefNodes> inCurrentIndex;
  private final boolean trustDates;
  private final ObjectAccess objects;
  private final ShallowWarnings shallow;
  private final Tuning tuning;
  private RefNodes nodes;

  Passes(
      IndexCache cache,
      Supplier<RefNodes> inCurrentIndex,
      boolean trustDates,
      ObjectAccess objects,
      ShallowWarnings shallow,
      Tuning tuning) {
    this.cache = cache;
    this.inCurrentIndex = inCurrentIndex;
    this.trustDates = trustDates;
    this.objects = objects;
    this.shallow = shallow;
    this.tuning = tuning;
    nodes = inCurrentIndex.get();
  }

  /** Runs {@code work}, and runs it again if the commit-graph turns out damaged or replaced. */
  <T extends @Nullable Object> T run(Function<RefNodes, T> work) {
    try {
      for (int attempt = 1; ; attempt++) {
        try {
          return work.apply(nodes);
        } catch (DamagedGraphException e) {
          cache.distrust(nodes.index, String.valueOf(e.getMessage()));
          if (attempt == MAX_ATTEMPTS) {
            throw new RepositoryException("the history contradicts itself", e);
          }
        } catch (RepositoryException e) {
          if (!ReadFailures.isChange(e) || attempt == MAX_ATTEMPTS) {
            throw e;
          }
        }
        nodes = inCurrentIndex.get();
      }
    } finally {
      cache.dropIfTooLarge();
    }
  }

  /**
   * Answers a question in the way that is likely to be cheaper, and warns if a shallow clone leaves
   * the answer in doubt.
   */
  <T> T answer(CommitPairs pairs, ShallowRisk<? super T> risk, Function<Comparisons, T> question) {
    return run(
        current -> {
          T walked =
              mayWalk() && pairs.walkCount() <= Walks.MAX_PAIRS
                  ? byWalking(current, question)
                  : null;
          T answer = walked != null ? walked : question.apply(new Sweeps(current));
          shallow.check(current, pairs, risk, answer);
          return answer;
        });
  }

  /**
   * A commit's parents. Those of a commit that a walk may later pass through are kept in the index.
   */
  List<GitId> parents(GitId commit, Map<GitId, List<GitId>> grafts) {
    return run(
        current -> {
          int node = current.find(commit);
          if (node == Nodes.NONE) {
            return mayWalk()
                ? current.index.parentsKept(commit, objects)
                : grafts.getOrDefault(commit, objects.readHeaders(commit).parents());
          }
          Commits commits = current.commits();
          IntList parents = new IntList();
          commits.parents(node, parents);
          return Arrays.stream(parents.toArray()).mapToObj(commits::id).toList();
        });
  }

  /** Replace refs, like grafts, can make a loop, which only filling the index finds. */
  private boolean mayWalk() {
    return tuning.allows(Tuning.Algorithm.WALK)
        && objects.replacements().isEmpty()
        && nodes.index.prefersWalking();
  }

  /** Null if the walk was abandoned. What it has read stays in the index. */
  private <T> @Nullable T byWalking(RefNodes current, Function<Comparisons, T> question) {
    try {
      T answer =
          current.asTask(
              RefNodes.READING,
              context ->
                  question.apply(
                      new Walks(
                          current,
                          new PartialHistory(current.index, objects, context),
                          trustDates,
                          context.task())));
      tuning.onUse().accept(Tuning.Algorithm.WALK);
      return answer;
    } catch (WalkAbandonedException e) {
      return null;
    } finally {
      current.index.measure();
    }
  }
}
