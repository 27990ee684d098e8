package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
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

class ConfigurationTest {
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

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "current", "upstream", "simple", "matching"})
  void followsRefspecsAsGitDoes(String pushDefault) throws IOException {
    repo.config("push", null, "default", pushDefault);
    repo.config(
        "remote",
        "team/a",
        "fetch",
        "refs/heads/done:refs/mirror/done",
        "^refs/heads/skip",
        "refs/pull/*/head:refs/remotes/pr/*");
    repo.config("branch", "done", "remote", "team/a");
    repo.config("branch", "topic", "remote", "team/a");
    repo.config("branch", "topic", "merge", "refs/pull/7/head");
    repo.config("branch", "topic", "pushRemote", "origin");
    repo.config("branch", "island", "remote", ".");
    repo.config("branch", "island", "merge", "main");
    List<Field<GitText>> fields =
        List.of(
            Fields.upstream(),
            Fields.upstreamRemote(),
            Fields.upstreamRemoteRef(),
            Fields.push(),
            Fields.pushRemote());
    try (RefFilter refs = RefFilter.open(repo.path())) {
      assertThat(
              refs.query().branches().list().stream()
                  .map(
                      ref ->
                          fields.stream()
                              .map(field -> ref.get(field.orElse(GitText.EMPTY)) + "|")
                              .collect(Collectors.joining())))
          .containsExactlyElementsOf(
              repo.git(
                      "for-each-ref",
                      "--format=%(upstream)|%(upstream:remotename)|%(upstream:remoteref)|%(push)|%(push:remotename)|",
                      "refs/heads")
                  .lines()
                  .toList());
    }
  }

  private RefItem main(RefFilter refs) {
    return refs.query().matching("refs/heads/main").list().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsAMailmapWithAByteOrderMarkAndCrlf(String charset) throws IOException {
    Files.writeString(
        repo.path().resolve(".mailmap"),
        "\ufeffÄuthor <new@example.org> author <AUTHOR@example.org>\r\n",
        Charset.forName(charset));
    try (RefFilter refs = RefFilter.open(repo.path())) {
      assertThat(main(refs).get(Fields.mailmapped(Fields.author())).line())
          .asString()
          .startsWith("Äuthor <new@example.org> 16");
    }
  }

  @ParameterizedTest
  @CsvSource({"windows-1252, line 1 is not UTF-8", "UTF-16LE, without a byte-order mark"})
  void warnsOfAMailmapThatMayBeMisread(String charset, String cause) throws IOException {
    Files.writeString(
        repo.path().resolve(".mailmap"), "Äuthor <author@example.org>\n", Charset.forName(charset));
    try (RefFilter refs = RefFilter.open(repo.path())) {
      RefItem main = main(refs);
      assertThat(main.get(Fields.mailmapped(Fields.committer())).name()).hasToString("Committer");
      assertThat(main.array().warnings()).singleElement().asString().contains(cause);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mailmap.file, .git, is a directory",
    "mailmap.blob, 1234567890123456789012345678901234567890:.mailmap, missing",
    "mailmap.blob, 1234567890123456789012345678901234567890, missing"
  })
  void warnsOfAMailmapThatCannotBeRead(String key, String value, String cause) {
    try (RefFilter refs = RefFilter.builder().config(key, value).open(repo.path())) {
      RefItem main = main(refs);
      assertThat(main.get(Fields.mailmapped(Fields.author())).name()).hasToString("Author");
      assertThat(main.array().warnings()).singleElement().asString().contains(cause);
    }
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

  @Test
  void aStrayNulCostsAMailmapOnlyTheRestOfItsLine() throws IOException {
    repo.write(".mailmap", "Mapped <author@example.org>\0 <other@example.org>\n");
    try (RefFilter refs = RefFilter.open(repo.path())) {
      RefItem main = main(refs);
      assertThat(main.get(Fields.mailmapped(Fields.author())).name()).hasToString("Mapped");
      assertThat(main.array().warnings()).singleElement().asString().contains("line 1 has a NUL");
    }
  }

  @Test
  void takesTheMailmapFromHeadWhenBareAndLetsTheConfiguredFileWin() throws IOException {
    repo.write(".mailmap", "Blob <author@example.org>\n<blob@example.org> <author@example.org>\n");
    repo.git("add", ".mailmap");
    repo.git("commit", "-qm", "Map");
    repo.git("clone", "-q", "--bare", ".", "bare.git");
    try (RefFilter refs =
        RefFilter.builder()
            .config("mailmap.file", repo.write("names", "File <author@example.org>").toString())
            .open(repo.path().resolve("bare.git"))) {
      assertThat(main(refs).get(Fields.mailmapped(Fields.author())).line())
          .asString()
          .startsWith("File <blob@example.org>");
    }
  }
}
