package io.reffilter.core.internal.repository;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.fixtures.OpenFiles;
import io.reffilter.fixtures.Programs;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One {@link RefFilter} that several threads read, and close. */
class SharedInstanceTest {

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
}
