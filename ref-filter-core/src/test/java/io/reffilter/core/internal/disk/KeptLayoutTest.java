package io.reffilter.core.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.Abilities;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A kept instance notices that the way to its repository has changed. */
class KeptLayoutTest {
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

  /** Afterwards the instance no longer searches for its repository. */
  private static void settle(RefFilter refs) {
    for (int query = 0; query < 3; query++) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(60));
      assertThat(refs.query().list()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLinkOnTheWayToTheRepositoryMayGetANewTarget(boolean inCommonDir) throws IOException {
    Path link = Abilities.link(root.resolve("link"), repo.path());
    GitRepo tree = new GitRepo(root.resolve("tree"), "sha1");
    String pointer = "../link/.git\n";
    if (inCommonDir) {
      tree.append(".git/HEAD", "ref: refs/heads/main\n");
      tree.append(".git/commondir", "../" + pointer);
    } else {
      tree.append(".git", "gitdir: " + pointer);
    }
    GitRepo.copy(repo.path(), root.resolve("copy"));
    Files.writeString(root.resolve("copy/.git/refs/heads/later"), repo.jgit.resolve("main").name());
    try (RefFilter kept = Question.isolated().open(tree.path())) {
      settle(kept);
      Files.delete(link);
      Abilities.link(link, root.resolve("copy"));
      assertThat(kept.query().list().names()).contains("refs/heads/later");
    }
  }

  @Test
  void aGitFileThatIsRewrittenInPlaceIsFollowed() throws IOException {
    GitRepo.copy(repo.path(), root.resolve("copy"));
    Files.writeString(root.resolve("copy/.git/refs/heads/later"), repo.jgit.resolve("main").name());
    Path pointer = Files.createDirectory(root.resolve("tree")).resolve(".git");
    Files.writeString(pointer, "gitdir: ../repo/.git\n");
    try (RefFilter kept = Question.isolated().open(pointer.getParent())) {
      settle(kept);
      Files.writeString(pointer, "gitdir: ../copy/.git\n");
      assertThat(kept.query().list().names()).contains("refs/heads/later");
    }
  }
}
