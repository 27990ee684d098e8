package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Corners of gitrepository-layout(5) that few repositories have. */
class OldLayoutsTest {
  @TempDir Path root;
  private TestRepo repo;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(root.resolve("repo")).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  @ParameterizedTest
  @CsvSource({
    "remotes, 'URL: /x\nPull: refs/heads/*:refs/remotes/origin/*\n', refs/remotes/origin/topic",
    "branches, /x#topic, refs/heads/old"
  })
  void aRemoteInAFileOfItsOwnGivesAnUpstream(String directory, String content, String upstream)
      throws IOException {
    repo.write(".git/" + directory + "/old", content);
    repo.config("branch", "topic", "remote", "old");
    try (RefFilter refs = RefFilter.open(repo.path())) {
      RefQuery topic = refs.query().matching("refs/heads/topic");
      assertThat(topic.list().get(0).get(Fields.upstream())).hasToString(upstream);
      repo.config("remote", "old", "url", "/y");
      assertThat(topic.list().get(0).get(Fields.upstream())).isNull();
    }
  }

  @Test
  void outsideTheWorkTreeTheMailmapIsLookedForWhereGitWasStarted() throws IOException {
    repo.write(".mailmap", "Outside <author@example.org>\n");
    repo.write("tree/.mailmap", "Inside <author@example.org>\n");
    repo.git("config", "core.worktree", "../tree");
    for (Path start : List.of(repo.path(), repo.path().resolve("tree"))) {
      try (RefFilter refs = RefFilter.open(start)) {
        assertThat(refs.query().list().get(0).get(Fields.mailmapped(Fields.author())).name())
            .hasToString(start.endsWith("tree") ? "Inside" : "Outside");
      }
    }
  }

  @Test
  void aDamagedMailmapGivesAWarning() throws IOException {
    ObjectId blob = repo.ref("refs/map", repo.blob("Mapped <author@example.org>\n"));
    repo.write(repo.path().relativize(repo.fileOf(blob)).toString(), "damaged");
    try (RefFilter refs =
        RefFilter.builder().config("mailmap.blob", "refs/map").open(repo.path())) {
      RefArray branches = refs.query().branches().list();
      assertThat(branches.get(0).get(Fields.mailmapped(Fields.author())).name())
          .hasToString("Author");
      assertThat(branches.warnings()).singleElement().asString().contains("is damaged");
    }
  }

  @Test
  void alternatesThatNestTooDeepGiveAWarning() throws IOException {
    Path directory = repo.path().resolve(".git/objects");
    for (int depth = 0; depth < 7; depth++) {
      Path next = Files.createDirectories(root.resolve(depth + "/info")).getParent();
      Files.writeString(directory.resolve("info/alternates"), next + "\n");
      directory = next;
    }
    try (RefFilter refs = RefFilter.open(repo.path())) {
      assertThat(refs.query().skippingMissingObjects().list().warnings())
          .singleElement()
          .asString()
          .contains("5/info/alternates", "too deep");
    }
  }
}
