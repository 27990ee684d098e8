package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.RecordingRepository;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Single refs, any revisions, and restricted views. */
class RefFilterTest {
  @TempDir Path directory;
  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
    refs = RefFilter.open(directory);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private RefItem ref(String name) {
    return refs.find(name).orElseThrow();
  }

  @Test
  void findsByGitsPrecedence() throws IOException {
    assertThat(ref("topic").name()).isEqualTo("refs/heads/topic");
    repo.ref("refs/tags/topic", repo.jgit.resolve("main"));
    assertThat(ref("topic").name()).isEqualTo("refs/tags/topic");
    assertThat(ref("topic").require(Fields.shortName())).hasToString("tags/topic");
    assertThat(ref("topic").require(Fields.bareName())).hasToString("topic");
    for (String name :
        List.of("nothing", "refs/heads", "main~1", "../config", "refs/../HEAD", "")) {
      assertThat(refs.find(name)).as(name).isEmpty();
    }
  }

  @Test
  void headIsABranchOrDetachedOrUnborn() {
    assertThat(refs.head().map(RefItem::name)).contains("refs/heads/main");
    repo.git("update-ref", "--no-deref", "HEAD", "topic");
    assertThat(refs.head().map(RefItem::name)).contains("HEAD");
    assertThat(refs.view().findId("HEAD")).contains(ref("topic").id());
    repo.git("symbolic-ref", "HEAD", "refs/heads/unborn");
    assertThat(refs.head()).isEmpty();
    assertThat(refs.view().findId("HEAD")).isEmpty();
  }

  @Test
  void namesAndPrefixesAreNoPatterns() {
    assertThat(refs.query().named(List.of()).list()).isEmpty();
    assertThat(
            refs.query()
                .named(
                    List.of(
                        "refs/heads/topic",
                        "refs/heads",
                        "refs/heads/*",
                        "refs/heads/done",
                        "refs/heads/done"))
                .list()
                .names())
        .containsExactly("refs/heads/done", "refs/heads/topic");
    assertThat(refs.query().startingWith("refs/tags/v1.1").list().names())
        .containsExactly("refs/tags/v1.10.0", "refs/tags/v1.10.0-rc1");
    assertThat(refs.query().startingWith("refs/tags/v*").list()).isEmpty();
  }

  @Test
  void aHostIsAskedOnlyForTheRefsThatAreWanted() throws IOException {
    List<String> given = new ArrayList<>();
    try (Repository host = new RecordingRepository(repo.jgit.getDirectory(), given);
        RefFilter hosted = RefFilter.of(host)) {
      assertThat(hosted.find("refs/heads/topic")).isPresent();
      assertThat(hosted.head()).isPresent();
      assertThat(hosted.query().named(List.of("refs/heads/done")).list()).hasSize(1);
      assertThat(hosted.query().startingWith("refs/heads/to").list()).hasSize(1);
      assertThat(given)
          .isSubsetOf("HEAD", "refs/heads/main", "refs/heads/topic", "refs/heads/done");
      assertThat(hosted.query().matching("refs/heads").list()).hasSize(4);
      assertThat(given)
          .contains("refs/heads/island")
          .allMatch(name -> name.matches("HEAD|refs/heads/.*"));
    }
  }

  @Test
  void revisionsKeepTheirOrderAndHaveEveryField() {
    RefArray revisions = refs.revisions("topic", "main~1", "done", "topic");
    assertThat(revisions.names())
        .containsExactly("refs/heads/topic", "main~1", "refs/heads/done", "refs/heads/topic");
    assertThat(revisions.get(1).require(Fields.subject())).hasToString("Merge done");
    assertThat(revisions.get(1).require(Fields.aheadBehind("topic")))
        .isEqualTo(new AheadBehind(3, 1));
    assertThatThrownBy(() -> refs.revisions("main", "nothing"))
        .isInstanceOf(UnknownRevisionException.class)
        .hasMessageContaining("nothing");
  }

  @Test
  void targetsOfTagsAndOfSymbolicRefs() {
    Field<GitText> subject = Fields.subject().ofTarget();
    assertThat(ref("nested").require(subject)).hasToString("Merge done");
    assertThat(ref("v1.10.0-rc1").require(subject)).hasToString("Finish work");
    repo.git("symbolic-ref", "refs/heads/alias", "refs/remotes/origin/HEAD");
    assertThat(ref("alias").require(Fields.directTarget())).hasToString("refs/remotes/origin/HEAD");
    assertThat(ref("alias").require(Fields.symbolicTarget()))
        .hasToString("refs/remotes/origin/main");
    assertThatThrownBy(() -> ref("main").require(Fields.directTarget()))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("refs/heads/main");
  }

  @Test
  void convertsToJGitsTypes() throws IOException {
    assertThat(ref("nested").toRef().getPeeledObjectId()).isEqualTo(repo.jgit.resolve("main~1"));
    assertThat(ref("nested").toRef().getObjectId()).isEqualTo(repo.jgit.resolve("nested"));
    assertThat(ref("refs/remotes/origin/HEAD").toRef().getTarget().getName())
        .isEqualTo("refs/remotes/origin/main");
    PersonIdent author = repo.jgit.parseCommit(repo.jgit.resolve("main")).getAuthorIdent();
    assertThat(ref("main").require(Fields.author()).toPersonIdent().toExternalString())
        .isEqualTo(author.toExternalString());
  }

  @Test
  void aHiddenRefExistsNowhere() throws IOException {
    repo.ref("refs/tags/topic", repo.jgit.resolve("island"));
    repo.write(".git/refs/heads/broken", "nonsense\n");
    RefFilter visible =
        refs.restrictedTo(
            name -> !name.matches(".*(nested|v1.10.0|tags/topic|origin/main|broken)"));
    RefArray all = visible.query().list();
    assertThat(all.names())
        .containsExactly(
            "refs/heads/done",
            "refs/heads/island",
            "refs/heads/main",
            "refs/heads/topic",
            "refs/remotes/origin/topic",
            "refs/tags/key",
            "refs/tags/v1.10.0-rc1",
            "refs/tags/v1.9.0");
    assertThat(all.warnings()).isEmpty();
    assertThat(visible.find("nested")).isEmpty();
    assertThat(visible.query().named(List.of("refs/tags/nested")).list()).isEmpty();
    assertThat(visible.view().findId("v1.10.0")).isEmpty();
    assertThat(visible.view().findId("origin")).isEmpty();
    assertThat(visible.find("topic").orElseThrow().require(Fields.shortName()))
        .hasToString("topic");
    Field<GitText> described = Fields.describe(DescribeOptions.defaults());
    RefItem main = visible.find("main").orElseThrow();
    assertThat(main.require(described).toString()).startsWith("v1.9.0-3-");
    assertThat(main.find(Fields.upstreamTracking()).filter(tracking -> !tracking.isGone()))
        .isEmpty();
    assertThat(visible.restrictedTo(name -> name.contains("v1")).query().list()).hasSize(2);
    visible.close();
    assertThat(ref("main").require(described).toString()).doesNotStartWith("v1.9.0");
  }
}
