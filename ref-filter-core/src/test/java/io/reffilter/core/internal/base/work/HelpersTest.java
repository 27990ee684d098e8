package io.reffilter.core.internal.base.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.junit.jupiter.api.Test;

class HelpersTest {
  private final List<Runnable> queue = new ArrayList<>();
  private final Helpers helpers = new Helpers(queue::add);

  private WeakReference<Object> finishedJob() {
    AtomicInteger result = new AtomicInteger();
    helpers.deal(2, numbers -> result.incrementAndGet());
    return new WeakReference<>(result);
  }

  @Test
  void aStuckExecutorHoldsNoResultAndFewTasks() {
    WeakReference<Object> result = finishedJob();
    for (int i = 0; i < 20 && result.get() != null; i++) {
      System.gc();
    }
    assertThat(result.get()).isNull();
    for (int i = 0; i < 100; i++) {
      helpers.deal(2, numbers -> {});
    }
    assertThat(queue).as("the three helpers that a query may have").hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void aTaskThatStartsLateHelpsTheJobOfThatMoment() {
    helpers.deal(2, numbers -> {});
    AtomicInteger runs = new AtomicInteger();
    helpers.deal(
        2,
        numbers -> {
          if (runs.getAndIncrement() == 0) {
            queue.forEach(Runnable::run);
          }
        });
    assertThat(runs).hasValue(1 + queue.size());
  }

  @Test
  void eachNumberIsDealtOnce() {
    Queue<Integer> drawn = new ConcurrentLinkedQueue<>();
    new Helpers(ForkJoinPool.commonPool())
        .deal(
            10_000,
            numbers -> IntStream.generate(numbers).takeWhile(n -> n >= 0).forEach(drawn::add));
    assertThat(drawn.stream().sorted().toList())
        .isEqualTo(IntStream.range(0, 10_000).boxed().toList());
  }

  @Test
  void aHelperThatHasLeftIsCalledAgain() {
    try (Helpers.Job job = helpers.newJob(() -> {})) {
      job.recruit();
      int places = queue.size();
      job.recruit();
      assertThat(queue).hasSize(places);
      queue.forEach(Runnable::run);
      job.recruit();
      assertThat(queue).hasSize(2 * places);
    }
  }

  @Test
  void aLinearHistoryHoldsNoThreadOfTheHost() throws IOException {
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter refs = RefFilter.builder().executor(queue::add).of(repo.jgit)) {
      ObjectId tip = repo.commit("root");
      for (int i = 1; i < 3000; i++) {
        tip = repo.commit("c" + i, tip);
      }
      repo.branch("main", tip);
      // The queued tasks run in the midst of the reading, which one that waits would never let go
      // on.
      ProgressMonitor runsTheQueue =
          new EmptyProgressMonitor() {
            @Override
            public void update(int completed) {
              List<Runnable> tasks = List.copyOf(queue);
              assertThat(CompletableFuture.runAsync(() -> tasks.forEach(Runnable::run)))
                  .succeedsWithin(Duration.ofMinutes(1));
            }
          };
      assertThat(refs.query().withProgress(runsTheQueue).list().get(0).get(Fields.commitCount()))
          .isEqualTo(3000);
    }
  }

  @Test
  void anEarlyReadPassesOnACancellation() {
    assertThatThrownBy(
            () ->
                new SpeculativeReads()
                    .attempt(
                        () -> {
                          throw new QueryCancelledException();
                        }))
        .isInstanceOf(QueryCancelledException.class);
  }

  @Test
  void aListenerRunsUnderNoLockOfTheWarnings() {
    AtomicReference<Warnings> warnings = new AtomicReference<>();
    List<Boolean> locked = new ArrayList<>();
    warnings.set(new Warnings(warning -> locked.add(Thread.holdsLock(warnings.get()))));
    warnings.get().add("a", "b");
    assertThat(locked).containsExactly(false);
  }
}
