package io.reffilter.core.internal.repository;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code RefFilter.of} reads what JGit reads. Each test takes both routes to the repository. */
class BorrowedRepositoryTest {
  @TempDir Path directory;
  private GitRepo repo;
  private Path gitDir;
  private FileRepositoryBuilder jgit;
  private String tip;

  @BeforeEach
  void threeCommits() throws IOException {
    repo = GitRepo.init(directory.resolve("repo"), "sha1");
    repo.commit("main", null, "One");
    repo.commit("main", "main", "Two");
    repo.commit("main", "main", "Three");
    tip = repo.git("rev-parse", "main");
    gitDir = repo.path().resolve(".git");
    jgit = new FileRepositoryBuilder().setGitDir(gitDir.toFile());
  }

  private int commitCount(RefFilter.Builder builder) throws IOException {
    try (Repository repository = jgit.build();
        RefFilter refs = builder.of(repository)) {
      assertThat(refs.view().resolveId(tip.substring(0, 7)).name()).isEqualTo(tip);
      return refs.commit("HEAD").require(Fields.commitCount());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theObjectsMayLieElsewhere(boolean throughJGit) throws IOException {
    RefFilter.Builder builder = RefFilter.builder().throughJGit(throughJGit);
    repo.git("worktree", "add", "-q", "-b", "busy", "../other");
    Path objects = Files.move(gitDir.resolve("objects"), directory.resolve("objects"));
    jgit.setObjectDirectory(objects.toFile());
    assertThat(commitCount(builder)).isEqualTo(3);
    try (Repository repository = jgit.build();
        RefFilter refs = builder.of(repository)) {
      assertThat(refs.find("busy").orElseThrow().find(Fields.worktreePath()).isEmpty())
          .as("only the direct route knows other worktrees")
          .isEqualTo(throughJGit);
    }

    Files.createDirectory(gitDir.resolve("objects"));
    assertThat(commitCount(builder)).isEqualTo(3);

    jgit =
        new FileRepositoryBuilder()
            .setGitDir(gitDir.toFile())
            .addAlternateObjectDirectory(objects.toFile());
    assertThat(commitCount(builder)).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theEmptyDirectoryOfRefsMayBeLost(boolean throughJGit) throws IOException {
    repo.git("pack-refs", "--all");
    GitRepo.delete(gitDir.resolve("refs"));
    assertThat(commitCount(RefFilter.builder().throughJGit(throughJGit))).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void graftsApplyEvenBesideACommitGraph(boolean throughJGit) throws IOException {
    repo.git("config", "core.commitGraph", "true");
    repo.git("commit-graph", "write", "--reachable");
    repo.append(".git/info/grafts", repo.git("rev-parse", "main~1") + "\n");
    assertThat(repo.git("rev-list", "--count", "main")).isEqualTo("2");
    assertThat(commitCount(RefFilter.builder().throughJGit(throughJGit))).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void replaceRefsApplyUnlessTheyAreTurnedOff(boolean throughJGit) throws IOException {
    repo.git("replace", "--graft", "main~1");
    RefFilter.Builder builder = RefFilter.builder().throughJGit(throughJGit);
    assertThat(commitCount(builder)).isEqualTo(2);
    assertThat(commitCount(builder.config("core.useReplaceRefs", "false"))).isEqualTo(3);
  }
}
