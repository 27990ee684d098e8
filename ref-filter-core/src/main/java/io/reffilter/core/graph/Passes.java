package io.reffilter.core.graph;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.Failures;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one query's passes over history: chooses walks or the filled index, and tries again. */
final class Passes {
  private static final int MAX_ATTEMPTS = 10;
  private static final String COUNTING = "Comparing refs";

  private final IndexCache cache;
  private final Supplier<RefNodes> inCurrentIndex;
  private final boolean trustDates;
  private final ObjectAccess objects;
  private final Progress progress;
  private final Helpers helpers;
  private final Tuning tuning;
  private RefNodes nodes;

  Passes(
      IndexCache cache,
      Supplier<RefNodes> inCurrentIndex,
      boolean trustDates,
      ObjectAccess objects,
      Progress progress,
      Helpers helpers,
      Tuning tuning) {
    this.cache = cache;
    this.inCurrentIndex = inCurrentIndex;
    this.trustDates = trustDates;
    this.objects = objects;
    this.progress = progress;
    this.helpers = helpers;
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
          if (!Failures.isChange(e) || attempt == MAX_ATTEMPTS) {
            throw e;
          }
        }
        nodes = inCurrentIndex.get();
      }
    } finally {
      cache.trim();
    }
  }

  /** Answers a question about few pairs of commits by walks, if that is likely to be cheaper. */
  <T> T walkOrRun(
      long pairs, BiFunction<Walks, Progress.Task, @Nullable T> walk, Function<RefNodes, T> work) {
    T found = pairs <= Walks.MAX_PAIRS ? walking(walk) : null;
    if (found == null) {
      return run(work);
    }
    tuning.onUse().accept(Tuning.Way.WALK);
    return found;
  }

  /** Replace refs, like grafts, can make a loop, which only filling the index finds. */
  boolean mayWalk() {
    return tuning.allows(Tuning.Way.WALK)
        && objects.replacements().isEmpty()
        && nodes.index.prefersWalking();
  }

  private <T> @Nullable T walking(BiFunction<Walks, Progress.Task, @Nullable T> walk) {
    return this.<@Nullable T>run(
        current -> {
          CommitIndex index = current.index;
          if (!mayWalk()) {
            return null;
          }
          try (Progress.Task task = progress.begin(RefNodes.READING)) {
            return walk.apply(
                new Walks(current, new PartialHistory(index, objects, effort(task)), trustDates),
                task);
          } catch (PartialHistory.UnreadableException e) {
            return null;
          } finally {
            index.measure();
          }
        });
  }

  Effort effort(Progress.Task task) {
    return new Effort(progress, task, helpers, tuning);
  }

  <T> T counting(BiFunction<Commits, Progress.Task, T> pass) {
    try (Progress.Task task = progress.begin(COUNTING)) {
      return pass.apply(nodes.index.commits(progress), task);
    }
  }
}
