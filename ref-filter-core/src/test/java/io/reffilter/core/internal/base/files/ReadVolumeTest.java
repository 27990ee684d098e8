package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A small question reads little of a large repository. */
class ReadVolumeTest {
  private final WatchedFileSystem files = new WatchedFileSystem();
  @TempDir Path root;

  private Map<Path, Long> reads(GitRepo repo, Consumer<RefFilter> use) {
    files.takeReads();
    try (RefFilter filter = Question.isolated().open(files.wrap(repo.path()))) {
      use.accept(filter);
      assertThat(files.openHandles()).isZero();
    }
    return files.takeReads();
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void aLimitReadsFewLooseRefs(String format) throws IOException {
    GitRepo repo = GitRepo.init(root, format);
    repo.commit("main", null, "First");
    String id = repo.git("rev-parse", "main");
    int branches = 1000;
    for (int i = 0; i < branches; i++) {
      repo.append(".git/refs/heads/b" + (1000 + i), id + "\n");
    }
    Map<Path, Long> reads =
        reads(
            repo,
            filter ->
                assertThat(filter.query().limit(2).list().names())
                    .containsExactly("refs/heads/b1000", "refs/heads/b1001"));
    assertThat(reads.keySet())
        .filteredOn(file -> file.getParent().endsWith("heads"))
        .as("the two that are listed, and at most a tenth of all")
        .hasSizeBetween(2, branches / 10);
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void aRecentReflogEntryReadsOnlyTheEnd(String format) throws IOException {
    GitRepo repo = GitRepo.init(root, format);
    repo.commit("main", null, "First");
    String id = repo.git("rev-parse", "main");
    repo.git("tag", "first");
    repo.append(
        ".git/logs/refs/heads/main",
        (id + " " + id + " Committer <committer@example.org> 1700000000 +0000\tsame\n")
            .repeat(30_000));
    repo.commit("main", "main", "Second");
    Map<Path, Long> reads =
        reads(
            repo,
            filter ->
                assertThat(filter.query().pointingAt("main@{1}").list().names())
                    .containsExactly("refs/tags/first"));
    Path log = repo.path().resolve(".git/logs/refs/heads/main");
    assertThat(reads.get(log)).as("a twentieth of the log").isLessThan(Files.size(log) / 20);
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void aCommitGraphSparesTheObjectsOfBranchesAndPeeledTags(String format) throws IOException {
    GitRepo repo = GitRepo.init(root, format);
    repo.commit("old", null, "First");
    repo.git("tag", "-am", "Release", "v1", "old");
    repo.commit("main", "old", "Second");
    repo.git("pack-refs", "--all");
    repo.git("commit-graph", "write", "--reachable");
    Map<Path, Long> reads =
        reads(repo, filter -> assertThat(filter.query().mergedInto("main").list()).hasSize(3));
    assertThat(reads.keySet())
        .doesNotContain(
            repo.fileOf(repo.git("rev-parse", "old")), repo.fileOf(repo.git("rev-parse", "v1")));
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void aMultiPackIndexSparesThePacks(String format) throws IOException {
    assertFewPacksAreOpened(GitRepo.init(root, format), "multi-pack-index", "write");
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void aChainOfMultiPackIndexesSparesThePacks(String format) throws IOException {
    GitRepo repo = GitRepo.init(root, format);
    assumeTrue(repo.offers("multi-pack-index write", "incremental"));
    assertFewPacksAreOpened(repo, "multi-pack-index", "write", "--incremental");
  }

  private void assertFewPacksAreOpened(GitRepo repo, String... writeIndex) throws IOException {
    for (int layer = 0; layer < 3; layer++) {
      StringBuilder commits = new StringBuilder();
      for (int i = layer * 8; i < layer * 8 + 8; i++) {
        commits
            .append("commit refs/heads/b" + i + "\ncommitter C <c@example.org> 1700000000 +0000\n")
            .append("data <<END\nCommit " + i + "\nEND\n\ncheckpoint\n\n");
      }
      repo.feed(commits.toString(), "-c", "fastimport.unpackLimit=0", "fast-import", "--quiet");
      repo.git(writeIndex);
    }
    assertThat(repo.files(".git/objects", ".pack")).hasSize(24);
    for (int i : new int[] {0, 11, 23}) {
      String name = "refs/heads/b" + i;
      Map<Path, Long> reads =
          reads(
              repo,
              filter ->
                  assertThat(Question.rows(filter.query().matching(name), Fields.subject()))
                      .containsExactly(name + " Commit " + i));
      assertThat(reads.keySet())
          .filteredOn(file -> file.getFileName().toString().startsWith("pack-"))
          .as("the pack and the index of the commit, and of at most one other")
          .hasSizeBetween(1, 2 * 2);
    }
  }
}
