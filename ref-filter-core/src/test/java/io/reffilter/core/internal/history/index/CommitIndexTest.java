package io.reffilter.core.internal.history.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;

/** How much history an instance reads, and what it keeps when the reading is cut short. */
class CommitIndexTest {
  private static TestRepo longHistory() throws IOException {
    TestRepo repo = TestRepo.inMemory();
    ObjectId tip = repo.branch("root", repo.commit("Root"));
    for (int i = 0; i < 5000; i++) {
      tip = repo.commit("Next", tip);
    }
    repo.branch("main", tip);
    return repo;
  }

  private static final class Monitor extends EmptyProgressMonitor {
    final List<String> events = new ArrayList<>();
    int cancelAfter = Integer.MAX_VALUE;
    int done;

    @Override
    public void beginTask(String title, int total) {
      events.add(title);
    }

    @Override
    public void update(int completed) {
      done += completed;
    }

    @Override
    public void endTask() {
      events.add("end");
    }

    @Override
    public boolean isCancelled() {
      return done > cancelAfter;
    }
  }

  @Test
  void cancelledWorkIsResumedAndThenNeverRepeated() throws IOException {
    try (TestRepo repo = longHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      Monitor cancelling = new Monitor();
      cancelling.cancelAfter = 1500;
      RefQuery query = refs.query().relatedTo("root");
      assertThatThrownBy(() -> query.withProgress(cancelling).list())
          .isInstanceOf(QueryCancelledException.class);
      assertThat(cancelling.events).containsExactly("Reading history", "end");
      assertThat(query.list().get(0).get(Fields.aheadBehind("root")))
          .isEqualTo(new AheadBehind(5000, 0));

      Monitor again = new Monitor();
      assertThat(query.withProgress(again).list()).hasSize(2);
      assertThat(again.done).isZero();
    }
  }

  @Test
  void aSmallQuestionReadsLittleAndNothingIsReadTwice() throws IOException {
    try (TestRepo repo = longHistory();
        RefFilter refs = RefFilter.builder().executor(Runnable::run).of(repo.jgit)) {
      List<Integer> work = new ArrayList<>();
      for (Field<?> field :
          List.of(
              Fields.contains(repo.jgit.resolve("main~1100").name()),
              Fields.aheadBehind("main~1100"),
              Fields.isBase("main~3"),
              Fields.aheadBehind(repo.jgit.resolve("main~4500").name()),
              Fields.aheadBehind("main~4800"))) {
        Monitor monitor = new Monitor();
        RefItem main = refs.query().matching("refs/heads/main").withProgress(monitor).list().get(0);
        assertThat(main.find(field)).isPresent();
        work.add(monitor.done);
      }

      assertReadsAtMostAnEighthAhead(work.get(0), 1100);
      assertThat(work.subList(1, 3)).as("the first question has read these").containsOnly(0);
      assertReadsAtMostAnEighthAhead(work.get(3), 4500 - 1100);
      assertThat(work.get(4)).as("resolving the revision kept what it read").isZero();
    }
  }

  /**
   * A monitor hears of commits only in whole reports, so it may be told of fewer than were read.
   */
  private static void assertReadsAtMostAnEighthAhead(int reported, int needed) {
    int commitsPerReport = 1024;
    assertThat(reported).isBetween(needed - commitsPerReport, needed + needed / 8);
  }

  @Test
  void anIndexOverItsBoundIsNotKept() throws IOException {
    try (TestRepo repo = longHistory();
        RefFilter refs =
            RefFilter.builder().executor(Runnable::run).maxIndexBytes(10_000).of(repo.jgit)) {
      for (int round = 0; round < 2; round++) {
        Monitor monitor = new Monitor();
        assertThat(refs.query().relatedTo("root").withProgress(monitor).list()).hasSize(2);
        assertThat(monitor.events).contains("Reading history");
      }
    }
  }

  @Test
  void interruptionCancelsAndStaysSet() throws IOException {
    try (TestRepo repo = longHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      RefItem main = refs.query().list().get(0);
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> main.get(Fields.aheadBehind("root")))
          .isInstanceOf(QueryCancelledException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(main.get(Fields.aheadBehind("root"))).isEqualTo(new AheadBehind(5000, 0));
    }
  }

  @Test
  void anExecutorThatNeverRunsOrRefusesHoldsNothingUp() throws IOException {
    List<Executor> unhelpful =
        List.of(
            task -> {},
            task -> {
              throw new RejectedExecutionException();
            });
    try (TestRepo repo = longHistory()) {
      for (Executor executor : unhelpful) {
        try (RefFilter refs = RefFilter.builder().executor(executor).of(repo.jgit)) {
          assertThat(refs.query().containing("root").list()).hasSize(2);
        }
      }
    }
  }
}
