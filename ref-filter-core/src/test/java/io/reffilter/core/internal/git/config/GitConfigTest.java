package io.reffilter.core.internal.git.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The syntax of settings, their order and their errors, held against {@code git config}. */
class GitConfigTest {
  private TestRepo repo;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private List<String> values(String key, Map<String, String> environment) {
    try (RefFilter refs = RefFilter.builder().environment(environment).open(repo.path())) {
      return refs.view().configValues(key);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[a \"B\"]\nc = d e  \n",
        "\357\273\277[A \"B\"]\r\n\tC=\" d \" ; comment\r\n",
        "[a \"B\"] c = d\\\n  e\\t\\\"#x",
        "[a \"\\B\"]\nc=\n[a.B]\nc=lower\n[a \"B\"]\nc=2",
        "[include]\npath = ../more\n[a \"B\"]\nc = after",
        "[includeIf \"onbranch:ma*\"]\npath = ../more\n[includeIf \"onbranch:x\"]\npath = ../more",
        "[includeIf \"gitdir/i:**/.GIT\"]\npath = ../more\n[includeIf \"gitdir:/nowhere/\"]\npath = ../more\n[include]\npath = absent",
        "[includeIf \"hasconfig:remote.*.url:https://example.org/**\"]\npath = ../more\n[remote \"o\"]\nurl = https://example.org/a/b"
      })
  void readsWhatGitReads(String content) throws IOException {
    repo.write("more", "[a \"B\"]\nc = included\n");
    repo.write(".git/config", content);
    String expected =
        Programs.succeed(repo.path(), "", "git", "config", "-z", "--get-all", "a.B.c");
    assertThat(
            values("A.B.C", Map.of()).stream()
                .map(value -> value + "\0")
                .collect(Collectors.joining()))
        .isEqualTo(expected);
  }

  @Test
  void readsTheSystemsTheUsersAndTheEnvironmentsSettingsInOrder() throws IOException {
    repo.write("home/.config/git/config", "[a]\nb = xdg\n");
    repo.write("home/.gitconfig", "[include]\npath = ~/included\n");
    repo.write("home/included", "[a]\nb = home\n");
    repo.config("a", null, "b", "local");
    assertThat(
            values(
                "a.b",
                Map.of(
                    "GIT_CONFIG_SYSTEM",
                    repo.write("system", "[a]\nb = system\n").toString(),
                    "HOME",
                    repo.path().resolve("home").toString(),
                    "GIT_CONFIG_COUNT",
                    "1",
                    "GIT_CONFIG_KEY_0",
                    "A.b",
                    "GIT_CONFIG_VALUE_0",
                    "counted",
                    "GIT_CONFIG_PARAMETERS",
                    "'a.b'='it'\\''s' 'a.b=old' 'a.b'=")))
        .containsExactly("system", "xdg", "home", "local", "counted", "it's", "old", "true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[a]~b = \"c | line 2",
        "[a~ | line 1",
        "[a]~b = c:\\d | backslash",
        "[include]~path = config | circular"
      })
  void namesTheFileAndTheCauseOfAnError(String content, String cause) throws IOException {
    repo.write(".git/config", content.replace('~', '\n'));
    assertThatThrownBy(() -> values("a.b", Map.of()))
        .isInstanceOf(RepositoryException.class)
        .hasMessageContainingAll("config", cause);
  }

  @Test
  void aBorrowedRepositoryHasTheSystemSettingsThatJGitReads() throws IOException {
    Path file = repo.write("system", "[a]\nb = system\n");
    SystemReader before = SystemReader.getInstance();
    SystemReader.setInstance(
        new SystemReader.Delegate(before) {
          @Override
          public StoredConfig getSystemConfig() {
            return new FileBasedConfig(file.toFile(), FS.DETECTED);
          }
        });
    try (RefFilter refs = RefFilter.builder().environment(Map.of()).of(repo.jgit)) {
      assertThat(refs.view().configValues("a.b")).containsExactly("system");
    } finally {
      SystemReader.setInstance(before);
    }
  }
}
