package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.fixtures.GitRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings that are unusual, or newer than the git that the tests can count on. */
class UnusualSettingsTest {
  @TempDir Path directory;
  private GitRepo repo;

  @BeforeEach
  void build() throws IOException {
    repo = GitRepo.init(directory.resolve("repo"), "sha1");
    repo.commit("main", null, "First");
    repo.append("more.inc", "[test]\nincluded = yes\n");
  }

  @Test
  void aUserFileThatIsADirectoryIsSkippedWithAWarning() throws IOException {
    Files.createDirectory(directory.resolve(".gitconfig"));
    try (RefFilter refs =
        RefFilter.builder()
            .environment(Map.of("HOME", directory.toString(), "GIT_CONFIG_NOSYSTEM", "1"))
            .open(repo.path())) {
      RefArray all = refs.query().list();
      assertThat(all.get(0).get(Fields.shortName())).hasToString("main");
      assertThat(all.warnings()).singleElement().asString().contains(".gitconfig", "directory");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gitdir:%(prefix)/ROOT/, true",
    "worktree:ROOT, true",
    "worktree:repo, true",
    "worktree:REPO, false",
    "worktree/i:REPO, true",
    "worktree:ROOT/.git, false"
  })
  void conditionsOnPaths(String condition, boolean holds) throws IOException {
    repo.append(
        ".git/config",
        "[includeIf \"%s\"]\npath = %%(prefix)/ROOT/more.inc\n"
            .formatted(condition)
            .replace("ROOT", repo.path().toString()));
    try (RefFilter refs = Question.isolated().open(repo.path())) {
      assertThat(refs.view().config("test.included").isPresent()).isEqualTo(holds);
    }
  }

  @Test
  void aPushRemoteThatIsAUrlMeansTheOneRemoteWithThatUrl() {
    repo.git("remote", "add", "fork", "../fork.git");
    repo.git("config", "branch.main.pushRemote", "../fork.git");
    repo.git("config", "push.default", "current");
    try (RefFilter refs = Question.isolated().open(repo.path())) {
      assertThat(refs.find("main").orElseThrow().get(Fields.push()))
          .hasToString("refs/remotes/fork/main");
      repo.git("remote", "add", "twin", "../fork.git");
      assertThat(refs.find("main").orElseThrow().get(Fields.push())).isNull();
    }
  }

  @Test
  void aWarningHasNoControlCharacters() throws IOException {
    repo.append(".git/refs/heads/link", "ref: refs/heads/\033]0;title\007\n");
    try (RefFilter refs = Question.isolated().open(repo.path())) {
      assertThat(refs.query().list().warnings().get(0).message()).contains("refs/heads/?]0;title?");
    }
  }
}
