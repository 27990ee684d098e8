package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a long-lived, shared {@link RefFilter} has to withstand. */
class ServerTest {

  @ParameterizedTest
  @ValueSource(strings = {"--quiet", "--ref-format=reftable"})
  void sixteenThreadsStayRightWhileGitRewritesEverything(String option, @TempDir Path directory)
      throws Exception {
    assumeTrue(
        Programs.run(directory, Map.of(), "", "git", "init", option, "-b", "main").status() == 0,
        "this git has no reftable");
    // Each commit's subject is its height, from which all its values follow.
    Programs.succeed(
        directory,
        "",
        "sh",
        "-c",
        "for n in 1 2 3 4 5 6; do git commit -q --allow-empty -m $n && git branch stable/$n; done");
    ExecutorService threads = Executors.newFixedThreadPool(17);
    try (RefFilter refs = RefFilter.open(directory)) {
      Future<?> writer =
          threads.submit(
              () ->
                  Programs.succeed(
                      directory,
                      "",
                      "sh",
                      "-ec",
                      """
          for n in $(seq 7 24); do
            git commit -q --allow-empty -m $n
            git branch passing/$n/x
            git branch -f stable/6
            case $((n % 6)) in
              0) git gc -q --prune=now ;;
              2) git commit-graph write --reachable --split ;;
              *) git pack-refs --all ;;
            esac
            git branch -q -D passing/$n/x
          done
          """));
      Callable<Void> reader =
          () -> {
            do {
              checkListing(refs);
              Thread.sleep(5);
            } while (!writer.isDone());
            return null;
          };
      for (Future<Void> done : threads.invokeAll(Collections.nCopies(16, reader))) {
        done.get();
      }
      writer.get();
      assertThat(refs.query().list().get(0).get(Fields.subject())).hasToString("24");
    } finally {
      threads.shutdown();
    }
    assertNothingOpenUnder(directory);
  }

  private static void checkListing(RefFilter refs) {
    RefArray branches = refs.query().containing("stable/1").list();
    assertThat(branches.names())
        .contains(
            "refs/heads/main", "refs/heads/stable/1", "refs/heads/stable/3", "refs/heads/stable/6")
        .isSorted();
    for (RefItem ref : branches) {
      int height = Integer.parseInt(ref.get(Fields.subject()).toString());
      assertThat(ref.get(Fields.aheadBehind("stable/3")))
          .isEqualTo(new AheadBehind(Math.max(height - 3, 0), Math.max(3 - height, 0)));
    }
    assertThat(branches.warnings()).isEmpty();
  }

  private static void assertNothingOpenUnder(Path directory) throws Exception {
    // A mapping that the collector has just claimed is unmapped by the JDK's cleaner thread.
    OpenFiles.collectUntil(() -> OpenFiles.under(directory).isEmpty());
    assertThat(OpenFiles.under(directory)).isEmpty();
  }

  @Test
  void closingWaitsForWorkUnderWayAndThenReleasesEverything(@TempDir Path directory)
      throws Exception {
    Programs.succeed(
        directory,
        "",
        "sh",
        "-c",
        "git init -q && seq 99999 > large && git add . && git commit -q -m One && git gc -q && echo x > .git/refs/broken");
    RefFilter refs = RefFilter.open(directory);
    RefItem ref = refs.query().containing("HEAD").list().get(0);
    assertThat(OpenFiles.under(directory)).isNotEmpty();
    // The listener is called in the middle of reading.
    assertThat(refs.query().containing("HEAD").onWarning(warning -> refs.close()).list())
        .hasSize(1);
    assertThat(OpenFiles.under(directory)).isEmpty();
    assertThat(ref.name()).startsWith("refs/heads/");
    assertThatIllegalStateException()
        .isThrownBy(() -> ref.get(Fields.subject()))
        .withMessageContaining("closed");
    assertThatIllegalStateException().isThrownBy(() -> refs.query().list());
    refs.close();
  }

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

      assertThat(work.get(0)).isBetween(1000, 1300);
      assertThat(work.subList(1, 3)).containsOnly(0);
      assertThat(work.get(3)).isBetween(3000, 3900);
      assertThat(work.get(4)).as("resolving the revision kept what it read").isLessThan(5);
    }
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
