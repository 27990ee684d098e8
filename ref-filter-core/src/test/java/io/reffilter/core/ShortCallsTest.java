package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import io.reffilter.fixtures.GitRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one-call questions, filters by ids, and the kinds of a revision's failure. */
class ShortCallsTest {
  @TempDir Path directory;
  private GitRepo repo;
  private RefFilter refs;

  @BeforeEach
  void open() throws IOException {
    repo = GitRepo.init(directory, "sha1");
    repo.commit("main", null, "Root");
    repo.git("tag", "-am", "Release", "v1", "main");
    repo.commit("topic", "main", "Topic");
    repo.commit("main", "main", "Second");
    repo.commit("main", "main", "Third");
    repo.commit("orphan", null, "Unrelated");
    repo.git("tag", "tree", "main^{tree}");
    refs = Question.isolated().open(directory);
  }

  @AfterEach
  void close() {
    refs.close();
  }

  private GitId id(String revision) {
    return GitId.parse(repo.git("rev-parse", revision));
  }

  @Test
  void eachQuestionTakesRevisionsOrIdsAndPeelsTags() {
    assertThat(refs.commit("v1").id()).isEqualTo(id("main~2"));
    assertThat(refs.commit(id("v1")).text(Fields.subject())).isEqualTo("Root");
    assertThat(refs.commit("main").name()).isEqualTo("refs/heads/main");
    assertThat(refs.aheadBehind("topic", "main")).isEqualTo(new AheadBehind(1, 2));
    assertThat(refs.aheadBehind(id("main"), id("v1"))).isEqualTo(new AheadBehind(2, 0));
    assertThat(refs.mergeBase("topic", "main")).contains(id("main~2"));
    assertThat(refs.mergeBase(id("orphan"), id("v1"))).isEmpty();
    assertThat(refs.isAncestor("v1", "topic")).isTrue();
    assertThat(refs.isAncestor(id("topic"), id("v1"))).isFalse();
    assertThatThrownBy(() -> refs.commit("main").text(Fields.upstream()))
        .isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void anEmptyCollectionMatchesNothing() {
    RefQuery all = refs.query();
    List<GitId> none = List.of();
    List<String> commits = all.excluding("refs/tags/tree").list().names();

    assertThat(
            List.of(
                all.mergedInto(none),
                all.containing(none),
                all.relatedTo(none),
                all.pointingAt(none),
                all.landedIn(none)))
        .allMatch(query -> query.list().isEmpty());
    assertThat(
            List.of(
                all.notMergedInto(none),
                all.notContaining(none),
                all.unrelatedTo(none),
                all.notLandedIn(none)))
        .allMatch(query -> query.list().names().equals(commits));
    assertThat(List.of(all.mergedInto(), all.containing(), all.pointingAt(), all.landedIn()))
        .allMatch(query -> query.list().equals(all.list()));
  }

  @Test
  void idsFilterAsRevisionsDoAndAddToThem() {
    RefQuery all = refs.query();
    List<GitId> topic = List.of(id("topic"));

    assertThat(all.mergedInto(topic).list().names())
        .containsExactly("refs/heads/topic", "refs/tags/v1");
    assertThat(all.containing(List.of()).containing(topic).containing("orphan").list().names())
        .containsExactly("refs/heads/orphan", "refs/heads/topic");
    assertThat(all.landedIn(List.of()).landedIn(topic).list())
        .isEqualTo(all.landedIn("topic").list());
    assertThat(all.pointingAt(topic).list().names()).containsExactly("refs/heads/topic");
    assertThat(all.unrelatedTo(topic).list().names()).containsExactly("refs/heads/orphan");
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
