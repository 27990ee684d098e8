package io.reffilter.core.internal.answers.revisions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.GitId;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of failure that a revision can have. */
class RevisionFailureTest {
  @TempDir Path directory;
  private GitRepo repo;
  @AutoClose private RefFilter refs;

  @BeforeEach
  void open() throws IOException {
    repo = GitRepo.init(directory, "sha1");
    repo.commit("main", null, "Root");
    repo.commit("topic", "main", "Topic");
    repo.commit("main", "main", "Second");
    repo.commit("main", "main", "Third");
    repo.git("tag", "tree", "main^{tree}");
    refs = Question.isolated().open(directory);
  }

  private UnknownRevisionException failureOf(String revision) {
    return catchThrowableOfType(UnknownRevisionException.class, () -> refs.commit(revision));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nope",
        "nope~1",
        "main~9",
        "main^2",
        "main:none",
        "main@{u}",
        "main@{99}",
        "@{-9}",
        "abcdef0",
        ":/none"
      })
  void anAbsentRevisionIsFoundEmpty(String revision) {
    assertThat(failureOf(revision).kind()).isEqualTo(UnknownRevisionException.Kind.ABSENT);
    assertThat(refs.view().findId(revision)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "HEAD^{",
        "HEAD~x",
        "a b",
        "main..topic",
        "nope^{kind}",
        "nope~99999999999",
        "main@{",
        "a?@{1}",
        "nope^{/(}"
      })
  void aMalformedRevisionIsNoAbsence(String revision) {
    assertThat(failureOf(revision).kind()).isEqualTo(UnknownRevisionException.Kind.MALFORMED);
    assertThatThrownBy(() -> refs.view().findId(revision))
        .isInstanceOf(UnknownRevisionException.class);
  }

  @Test
  void aWrongTypeAndAMissingObjectAreToldApart() {
    String missing = "1".repeat(40);

    assertThat(failureOf("tree").kind()).isEqualTo(UnknownRevisionException.Kind.WRONG_TYPE);
    assertThat(failureOf(missing).kind()).isEqualTo(UnknownRevisionException.Kind.ABSENT);
    assertThatThrownBy(() -> refs.view().findId(missing)).hasMessageContaining("is missing");
  }

  @Test
  void anAmbiguousIdNamesItsCandidates() {
    repo.feed(
        "commit refs/heads/many\ncommitter C <c@example.org> 1 +0000\ndata 0\n".repeat(1000),
        "fast-import",
        "--quiet");
    List<String> twins =
        repo
            .git("rev-list", "--all")
            .lines()
            .sorted()
            .collect(Collectors.groupingBy(id -> id.substring(0, 4)))
            .values()
            .stream()
            .filter(group -> group.size() > 1)
            .findFirst()
            .orElseThrow();

    UnknownRevisionException failure = failureOf(twins.get(0).substring(0, 4));

    assertThat(failure.kind()).isEqualTo(UnknownRevisionException.Kind.AMBIGUOUS);
    assertThat(failure.candidates()).map(GitId::name).isEqualTo(twins);
  }
}
