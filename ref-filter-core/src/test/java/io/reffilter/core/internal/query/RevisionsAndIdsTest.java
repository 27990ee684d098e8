package io.reffilter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Comparisons and filters, which take their commits as revisions or as ids. */
class RevisionsAndIdsTest {
  @TempDir Path directory;
  private GitRepo repo;
  @AutoClose private RefFilter refs;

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
}
