package io.reffilter.core.internal.git.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the settings of remotes give a branch its upstream and its push destination. */
class RemotesTest {
  private TestRepo repo;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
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

  /** The answers are git 2.56's. */
  @ParameterizedTest
  @CsvSource({
    "/x, short:, insteadOf, true",
    "short:, /x, insteadOf, true",
    "short:, /x, pushInsteadOf, true",
    "/x, short:, pushInsteadOf, true",
    "/y, short:, insteadOf, false"
  })
  void aliasesOfUrlsAreExpandedOnBothSides(String url, String pushRemote, String key, boolean found)
      throws IOException {
    repo.config("remote", "origin", "url", url);
    repo.config("url", "/x", key, "short:");
    repo.config("branch", "main", "pushRemote", pushRemote);
    repo.config("push", null, "default", "current");
    try (RefFilter refs = Question.isolated().open(repo.path())) {
      assertThat(refs.find("main").orElseThrow().find(Fields.push()).isPresent()).isEqualTo(found);
    }
  }
}
