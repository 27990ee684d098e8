package io.reffilter.core.internal.git.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files of settings are read. The installed git may be too old to be the oracle here. */
class ConfigLoaderTest {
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
}
