package io.reffilter.core.internal.base.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.GitRepo.Storage;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.Sampling;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * An interrupt at any point gives the right answer or a cancellation, and leaves nothing behind.
 */
class InterruptsTest {
  @TempDir Path root;

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void everyCallToTheFileSystemMayBeInterrupted(Storage storage) throws IOException {
    WatchedFileSystem files = new WatchedFileSystem();
    Path path = files.wrap(GitRepo.storedAs(storage, root, "sha1").path());
    Thread caller = Thread.currentThread();
    int cancelled = 0;
    for (Question question : Question.values()) {
      List<String> right;
      try (RefFilter refs = Question.isolated().open(path)) {
        right = question.ask(refs.query());
      }
      boolean interrupted = true;
      for (int call = right.size() % Sampling.step(3); interrupted; call += Sampling.step(3)) {
        try (RefFilter refs = Question.isolated().open(path)) {
          files.after(call, (what, file) -> caller.interrupt());
          try {
            assertThat(question.ask(refs.query()))
                .as("%s, call %d", question, call)
                .isEqualTo(right);
          } catch (QueryCancelledException e) {
            cancelled++;
          }
          interrupted = files.disarm();
          assertThat(Thread.interrupted()).as("the interrupt is kept").isEqualTo(interrupted);
          assertThat(files.openHandles()).isZero();
          assertThat(question.ask(refs.query()))
              .as("%s after call %d", question, call)
              .isEqualTo(right);
        }
      }
    }
    assertThat(cancelled)
        .as("the interrupts have reached the queries")
        .isGreaterThan(5 * Question.values().length);
  }

  @Test
  void revisionsEndAtAnInterrupt() throws IOException {
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      RefFilter interrupting =
          refs.restrictedTo(
              name -> {
                Thread.currentThread().interrupt();
                return true;
              });
      assertThatThrownBy(() -> interrupting.revisions("main", "topic"))
          .isInstanceOf(QueryCancelledException.class);
    }
  }

  /**
   * No hook can reach the moment between the kernel's mapping and the JDK's return, so this aims at
   * random.
   */
  @Test
  void anInterruptWhileAFileIsMappedLeaksNoMapping() throws Exception {
    Path maps = Path.of("/proc/self/maps");
    assumeTrue(Files.exists(maps), "only Linux lists a process's mappings");
    GitRepo repo = GitRepo.init(root, "sha1");
    repo.feed(
        IntStream.range(0, 3000)
            .mapToObj(
                i -> "commit refs/heads/main\ncommitter C <c@x> " + (i + 1) + " +0000\ndata 2\nm\n")
            .collect(Collectors.joining()),
        "fast-import",
        "--quiet");
    FutureTask<Void> queries =
        new FutureTask<>(
            () -> {
              for (int i = 0; i < 600; i++) {
                Thread.interrupted();
                Throwable thrown =
                    catchThrowable(
                        () -> {
                          try (RefFilter refs =
                              Question.isolated().executor(Runnable::run).open(root)) {
                            refs.find("main").orElseThrow().require(Fields.subject());
                          }
                        });
                assertThat(thrown == null || thrown instanceof QueryCancelledException)
                    .as("%s", thrown)
                    .isTrue();
              }
            },
            null);
    Thread reader = new Thread(queries);
    reader.start();
    for (Random random = new Random(1); !queries.isDone(); reader.interrupt()) {
      LockSupport.parkNanos(300_000 + random.nextInt(2_000_000));
    }
    queries.get();
    assertThat(Files.readAllLines(maps)).noneMatch(line -> line.contains(repo.path().toString()));
  }
}
