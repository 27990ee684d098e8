package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Sets;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.GitRepo.Storage;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.Sampling;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Lets git change the repository before each call that a query makes to the file system. */
class InterleavedWriterTest {
  private final WatchedFileSystem files = new WatchedFileSystem();
  @TempDir Path root;

  private static List<String> table(RefFilter filter) {
    return Question.rows(filter.query(), Fields.id(), Fields.subject(), Fields.upstreamTracking());
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void packingRefsLosesNone(String format) throws IOException {
    GitRepo repo = GitRepo.storedAs(Storage.LOOSE, root, format);
    interleave(repo, () -> repo.git("pack-refs", "--all"), InterleavedWriterTest::table);
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS_AND_STORAGES)
  void collectingGarbageLosesNothing(String format, Storage storage) throws IOException {
    GitRepo repo = GitRepo.storedAs(storage, root, format);
    assumeTrue(storage != Storage.REFTABLE || repo.offers("refs", "migrate"));
    interleave(
        repo,
        () -> repo.git("-c", "gc.reflogExpire=never", "gc", "-q"),
        InterleavedWriterTest::table);
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS_AND_STORAGES)
  void aRefKeepsOneValueThroughoutAResult(String format, Storage storage) throws IOException {
    GitRepo repo = GitRepo.storedAs(storage, root, format);
    assumeTrue(storage != Storage.REFTABLE || repo.offers("refs", "migrate"));
    interleave(
        repo,
        () -> {
          repo.commit("main", "main", "Fourth");
          repo.git("update-ref", "refs/remotes/origin/main", "main");
          repo.git("pack-refs", "--all");
        },
        filter ->
            Question.rows(
                filter.query().matching("refs/remotes").mergedInto("origin/main"),
                Fields.id(),
                Fields.subject(),
                Fields.aheadBehind("origin/main")));
  }

  /** Wherever the change falls, the answer is the one from before it or from after it. */
  private void interleave(GitRepo repo, Runnable change, Function<RefFilter, List<String>> ask)
      throws IOException {
    Map<Path, byte[]> before = contents(repo);
    List<String> oldAnswer = answer(repo, ask);
    change.run();
    Map<Path, byte[]> after = contents(repo);
    List<String> newAnswer = answer(repo, ask);
    assertThat(oldAnswer).isNotEmpty();
    for (boolean warm : new boolean[] {false, true}) {
      boolean more = true;
      for (int n = 0; more; n += Sampling.step(5)) {
        replay(after, before);
        try (RefFilter filter = Question.isolated().open(files.wrap(repo.path()))) {
          if (warm) {
            assertThat(ask.apply(filter)).isEqualTo(oldAnswer);
          }
          StringBuilder point = new StringBuilder();
          files.after(
              n,
              (call, file) -> {
                point.append(call).append(' ').append(file);
                replay(before, after);
              });
          List<String> answer = ask.apply(filter);
          more = files.disarm();
          assertThat(answer).as("changed before %s", point).isIn(List.of(oldAnswer, newAnswer));
          if (!more) {
            replay(before, after);
          }
          assertThat(ask.apply(filter)).as("the query after %s", point).isEqualTo(newAnswer);
        }
      }
    }
  }

  private static List<String> answer(GitRepo repo, Function<RefFilter, List<String>> ask) {
    try (RefFilter filter = Question.isolated().open(repo.path())) {
      return ask.apply(filter);
    }
  }

  private static Map<Path, byte[]> contents(GitRepo repo) throws IOException {
    Map<Path, byte[]> contents = new HashMap<>();
    for (Path file : repo.files(".git", "")) {
      contents.put(file, Files.readAllBytes(file));
    }
    return contents;
  }

  /**
   * Does what git did, faster: moves new files into place, then drops old files and directories.
   */
  private void replay(Map<Path, byte[]> from, Map<Path, byte[]> to) throws IOException {
    for (Map.Entry<Path, byte[]> file : to.entrySet()) {
      if (!Arrays.equals(file.getValue(), from.get(file.getKey()))) {
        Files.createDirectories(file.getKey().getParent());
        Files.move(
            Files.write(root.resolve("new"), file.getValue()),
            file.getKey(),
            StandardCopyOption.ATOMIC_MOVE);
      }
    }
    for (Path file : Sets.difference(from.keySet(), to.keySet())) {
      Files.delete(file);
      Path directory = file.getParent();
      if (!directory.endsWith("pack") && directory.toFile().list().length == 0) {
        Files.delete(directory);
      }
    }
  }
}
