package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefQueryTest {
  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.inMemory().withEverydayHistory();
    refs = RefFilter.of(repo.jgit);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private static String names(RefQuery query) {
    assertThat(query.stream().toList()).isEqualTo(query.list());
    return query.list().stream()
        .map(ref -> String.valueOf(ref.get(Fields.shortName())))
        .collect(Collectors.joining(" "));
  }

  @Test
  void kindsAddUpAndLeaveTheFirstQueryAlone() {
    RefQuery branches = refs.query().branches();
    assertThat(names(branches.remoteBranches()))
        .isEqualTo("done island main topic origin origin/main origin/topic");
    assertThat(names(branches)).isEqualTo("done island main topic");
    assertThat(names(branches.includingRootRefs())).isEqualTo("HEAD done island main topic");
  }

  @ParameterizedTest
  @CsvSource({
    "refs/heads, done island main topic",
    "refs/heads/, done island main topic",
    "refs/hea, ''",
    "refs/*/main, main",
    "refs/**/main, main origin/main",
    "refs/tags/v1.[0-8]*, v1.10.0 v1.10.0-rc1",
    "main, ''"
  })
  void matchesFullNames(String pattern, String expected) {
    assertThat(names(refs.query().matching(pattern))).isEqualTo(expected);
  }

  @Test
  void matchesShortNamesExcludesAndIgnoresCase() {
    assertThat(names(refs.query().matchingShortName("*main"))).isEqualTo("main origin/main");
    assertThat(names(refs.query().branches().matchingShortName("MAIN", "T*").ignoringCase()))
        .isEqualTo("main topic");
    assertThat(names(refs.query().excluding("refs/tags", "refs/*/origin/*", "refs/heads/do")))
        .isEqualTo("done island main topic");
    assertThat(names(refs.query().startAfter("refs/heads/island").limit(2)))
        .isEqualTo("main topic");
  }

  @Test
  void pointsAtLooksThroughEveryTag() {
    assertThat(names(refs.query().pointingAt("main~1")))
        .isEqualTo("origin origin/main nested v1.10.0");
    assertThat(names(refs.query().pointingAt("v1.10.0", "key^{}"))).isEqualTo("key nested v1.10.0");
  }

  @Test
  void aTagOfABlobPassesNoFilterOfHistoryAndHasNoCounts() {
    RefQuery key = refs.query().matching("refs/tags/key");
    assertThat(
            List.of(
                key.mergedInto("main"),
                key.notMergedInto("main"),
                key.notContaining("main"),
                key.unrelatedTo("main")))
        .allMatch(query -> query.list().isEmpty());
    assertThat(key.list().get(0).find(Fields.aheadBehind("main"))).isEmpty();
  }

  @Test
  void aRefWithoutABaseOfItsOwnHasNoMergeBaseAndNoCounts() {
    Field<String> base = Field.of("base", ref -> ref.name().endsWith("/topic") ? "main" : null);
    RefArray all = refs.query().branches().list();
    for (Field<?> field : List.of(Fields.mergeBaseId(base), Fields.aheadBehind(base))) {
      assertThat(all)
          .filteredOn(ref -> ref.find(field).isPresent())
          .map(RefItem::name)
          .containsExactly("refs/heads/topic");
    }
  }

  @Test
  void sortsByLaterKeysOnTiesAndThenByName() {
    RefQuery tags = refs.query().tags();
    assertThat(
            names(tags.sortBy(Fields.objectType().ascending(), Fields.creatorDate().descending())))
        .isEqualTo("v1.10.0-rc1 key nested v1.10.0 v1.9.0");
    assertThat(names(tags.sortBy(Fields.targetDate().descending())))
        .isEqualTo("nested v1.10.0 v1.10.0-rc1 v1.9.0 key");
    assertThat(names(tags.sortBy(Fields.name().ascending().inVersionOrder())))
        .isEqualTo("key nested v1.9.0 v1.10.0 v1.10.0-rc1");
    assertThat(names(tags.sortBy(Fields.name().ascending().inSemverOrder())))
        .isEqualTo("key nested v1.9.0 v1.10.0-rc1 v1.10.0");
    assertThat(names(refs.query().sortBy(Fields.committerDate().descending()).limit(2)))
        .isEqualTo("main island");
  }

  @Test
  void readyConditionsApplyBeforeTheLimit() {
    assertThat(names(refs.query().where(Conditions.noUpstream()))).isEqualTo("island");
    assertThat(names(refs.query().where(Conditions.upstreamGone()))).isEqualTo("done");
    assertThat(
            names(
                refs.query().branches().where(Conditions.not(Conditions.upstreamGone())).limit(1)))
        .isEqualTo("island");
    assertThat(
            names(
                refs.query()
                    .where(Conditions.olderThan(Instant.ofEpochSecond(TestRepo.START + 4 * 3600)))))
        .isEqualTo("done v1.10.0-rc1 v1.9.0");
    assertThat(names(refs.query().where(ref -> ref.name().endsWith("topic")).limit(2)))
        .isEqualTo("topic origin/topic");
  }

  @Test
  void fieldsAreTyped() {
    RefItem topic = refs.query().matching("refs/heads/topic").list().get(0);
    assertThat(topic.get(Fields.author()).email()).hasToString("author@example.org");
    assertThat(topic.get(Fields.committerDate()).toOffsetDateTime())
        .isEqualTo("2020-09-13T12:26:40-05:00");
    assertThat(topic.get(Fields.trailers()).valuesOf("reviewed-BY"))
        .containsExactly("Reviewer <reviewer@example.org>");
    assertThat(topic.get(Fields.upstreamTracking()).counts()).isEqualTo(new AheadBehind(1, 1));
    assertThat(topic.get(Fields.diskSize())).isEqualTo(topic.get(Fields.objectSize()));
    assertThat(topic.get(Fields.deltaBase())).isEqualTo(ObjectId.zeroId());
    assertThat(topic.get(Fields.subject().peeled())).isNull();
  }

  @Test
  void textDecodesInTheDeclaredEncodingAndKeepsItsBytes() throws IOException {
    repo.branch(
        "cyrillic",
        repo.commitWith(
            "author A <a@b> 1 +0000\ncommitter A <a@b> 1 +0000\nencoding KOI8-R\n\n\304\301\n"));
    GitText subject =
        refs.query().matching("refs/heads/cyrillic").list().get(0).get(Fields.subject());
    assertThat(subject).hasToString("да");
    assertThat(subject.toByteArray()).containsExactly(0xc4, 0xc1);
  }

  @Test
  void aKeptQuerySeesNewRefsAndResolvesItsRevisionsAgain() throws IOException {
    RefQuery unmerged = refs.query().branches().notMergedInto("main");
    assertThat(names(unmerged)).isEqualTo("island topic");
    repo.branch(
        "main", repo.commit("Merge topic", repo.jgit.resolve("main"), repo.jgit.resolve("topic")));
    repo.branch("new", repo.commit("New"));
    assertThat(names(unmerged)).isEqualTo("island new");
  }

  @Test
  void aBatchPhaseRunsOncePerArrayAndAfterTheLimit() {
    List<Integer> sizes = new ArrayList<>();
    Field<Integer> fromEnd =
        Field.batch(
            "from end",
            array -> {
              sizes.add(array.size());
              return ref -> array.size() - ref.index();
            });
    assertThat(refs.query().limit(3).list().stream().map(ref -> ref.get(fromEnd)))
        .containsExactly(3, 2, 1);
    assertThat(sizes).containsExactly(3);
  }

  @Test
  void isBaseIsDecidedBeforeTheLimit() {
    assertThat(refs.query().branches().limit(1).list().get(0).get(Fields.isBase("topic")))
        .isFalse();
  }

  @Test
  void aReaderRefusesARefOfAnotherArray() {
    FieldReader<AheadBehind> reader = refs.query().list().reader(Fields.aheadBehind("main"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reader.read(refs.query().list().get(0)))
        .withMessageContaining("another array");
  }

  @Test
  void anUnsortableValueIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> refs.query().sortBy(Fields.message().ascending()).list())
        .withMessageContaining("cannot sort by contents");
  }

  @Test
  void repeatingLandedInAddsToItsArguments() {
    RefQuery branches = refs.query().branches();
    assertThat(branches.landedIn("topic").where(ref -> true).landedIn("island").list().names())
        .containsExactly("refs/heads/island", "refs/heads/topic");
    assertThat(branches.notLandedIn("topic").notLandedIn("island").list().names())
        .containsExactly("refs/heads/done", "refs/heads/main");
  }

  @Test
  void showsItsCriteriaAsTheCallsThatMakeIt() {
    assertThat(refs.query()).hasToString("query()");
    assertThat(
            refs.query()
                .limit(20)
                .sortBy(Fields.committerDate().descending())
                .where(Fields.isHead())
                .mergedInto("main", "topic")
                .notContaining(List.of())
                .matching("refs/heads/caf\u00e9\n")
                .branches())
        .hasToString(
            "query().branches().matching(\"refs/heads/caf\u00e9?\").notContaining(List.of())"
                + ".mergedInto(\"main\", \"topic\").where(HEAD).sortBy(-committerdate).limit(20)");
  }
}
