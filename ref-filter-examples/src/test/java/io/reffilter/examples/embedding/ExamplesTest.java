package io.reffilter.examples.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.values.AheadBehind;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.Atoms;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  private static TestRepo repo;

  @BeforeAll
  static void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
  }

  @AfterAll
  static void close() {
    repo.close();
  }

  private static List<String> printedBy(Consumer<String[]> main, String... more) {
    PrintStream original = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    try {
      main.accept(
          Stream.concat(Stream.of(repo.path().toString()), Stream.of(more)).toArray(String[]::new));
    } finally {
      System.setOut(original);
    }
    return out.toString(UTF_8).lines().toList();
  }

  @Test
  void recentBranches() {
    assertThat(printedBy(RecentBranches::main))
        .containsExactly(
            "main +0 -0 Tip",
            "island +1 -5 Island",
            "topic +1 -4 Add login over two lines",
            "done +0 -2 Finish work");
  }

  @Test
  void tickets() {
    assertThat(printedBy(Tickets::main)).containsExactly("[APP-1] topic", "done", "island", "main");
  }

  @Test
  void newestVersion() {
    assertThat(printedBy(NewestVersion::main)).containsExactly("v1.10.0");
  }

  @Test
  void staleBranches() throws IOException {
    // The reflogs say that the branches were made just now.
    assertThat(printedBy(StaleBranches::main)).isEmpty();
    GitRepo.delete(repo.path().resolve(".git/logs"));
    assertThat(printedBy(StaleBranches::main))
        .containsExactly(
            "done by Author: removable",
            "topic by Author: not-landed,unpushed",
            "island by Author: not-landed");
  }

  @Test
  void installedAtomsAreFoundOnlyOnRequest() {
    assertThat(printedBy(InstalledAtoms::main, "%(aliases:count) %(aliases)"))
        .startsWith("1 refs/tags/v1.10.0-rc1", "0 ");
    assertThat(Atoms.standard().names()).doesNotContain("aliases");
  }

  @Test
  void branchPagesOnDfsStorage() throws IOException {
    try (TestRepo hosted = TestRepo.inMemory().withEverydayHistory();
        BranchPages pages = new BranchPages(hosted.jgit)) {
      BranchPages.Page first = pages.page(null, 3);
      assertThat(first.rows())
          .extracting(BranchPages.Row::name)
          .containsExactly("main", "island", "topic");
      hosted.delete("refs/heads/topic");
      assertThat(pages.page(first.nextCursor().orElseThrow(), 3))
          .isEqualTo(
              new BranchPages.Page(
                  List.of(new BranchPages.Row("done", "Finish work", new AheadBehind(0, 2))),
                  Optional.empty()));
    }
  }
}
