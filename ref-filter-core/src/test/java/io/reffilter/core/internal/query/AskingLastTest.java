package io.reffilter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.GitId;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a query spares: the test of a restriction, excluded refs, and all refs after the first. */
class AskingLastTest {
  @TempDir Path directory;
  private TestRepo repo;
  private final List<String> asked = new ArrayList<>();

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRestrictionIsAskedOnceAndOnlyAboutRefsThatAreKept(boolean throughJGit) throws IOException {
    repo.write(".git/refs/heads/secret", "1".repeat(40) + "\n");
    try (RefFilter refs = RefFilter.builder().throughJGit(throughJGit).of(repo.jgit)) {
      List<GitId> done = List.of(refs.commit("done").id());
      RefQuery query =
          refs.restrictedTo(name -> asked.add(name) && !name.contains("secret")).query();

      RefArray found = query.excluding("refs/remotes").pointingAt(done).list();
      found.forEach(ref -> ref.get(Fields.shortName()));
      assertThat(found.names()).containsExactly("refs/heads/done", "refs/tags/v1.10.0-rc1");
      assertThat(found.warnings()).isEmpty();
      assertThat(asked)
          .containsExactly("refs/heads/done", "refs/heads/secret", "refs/tags/v1.10.0-rc1");
      asked.clear();
      assertThat(
              query
                  .named(List.of("refs/heads/done", "refs/heads/main", "refs/heads/none"))
                  .pointingAt(done)
                  .list())
          .hasSize(1);
      assertThat(asked).containsExactly("refs/heads/done");
    }
  }

  @Test
  void anExcludedDirectoryIsNotRead() throws IOException {
    repo.git("pack-refs", "--all");
    String id = repo.jgit.resolve("main").name();
    repo.write(
        ".git/packed-refs",
        "# pack-refs with: sorted \n"
            + id
            + " refs/changes/1\n"
            + "x".repeat(40)
            + " refs/changes/2\n"
            + id
            + " refs/heads/main\n");
    repo.write(".git/refs/changes/3", id + "\n");
    try (RefFilter refs = RefFilter.open(directory)) {
      assertThat(refs.query().excluding("refs/changes", "refs/remotes/").list().names())
          .containsExactly("refs/heads/main");
      assertThatThrownBy(() -> refs.query().list()).hasMessageContaining("damaged");
    }
  }

  @Test
  void anyContainsTriesTheLikeliestRefsFirstAndEachOnce() {
    try (RefFilter refs = RefFilter.open(directory)) {
      GitId root = refs.commit("topic~1").id();
      assertThat(refs.query().where(ref -> asked.add(ref.name())).anyContains(root)).isTrue();
      assertThat(asked).containsExactly("refs/heads/main");
      asked.clear();
      assertThat(refs.query().where(ref -> !asked.add(ref.name())).anyContains(root)).isFalse();
      assertThat(asked)
          .startsWith("refs/heads/main", "refs/heads/done")
          .endsWith("refs/remotes/origin/topic")
          .containsExactlyInAnyOrderElementsOf(
              refs.query().containing(List.of(root)).list().names());
    }
  }

  @Test
  void anyContainsKeepsToItsQuery() {
    repo.git("checkout", "-q", "--detach", "island");
    repo.git("branch", "-q", "-D", "island");
    try (RefFilter refs = RefFilter.open(directory)) {
      GitId island = refs.commit("HEAD").id();
      GitId topic = refs.commit("topic").id();
      assertThat(refs.query().anyContains(island)).isFalse();
      assertThat(refs.query().includingDetachedHead().anyContains(island)).isTrue();
      assertThat(refs.query().limit(1).anyContains(topic)).isTrue();
      assertThat(
              Stream.of(
                  refs.query().limit(0),
                  refs.query().containing("done"),
                  refs.query().tags(),
                  refs.restrictedTo(name -> !name.endsWith("topic")).query()))
          .noneMatch(query -> query.anyContains(topic));
      assertThatThrownBy(() -> refs.query().anyContains(GitId.parse("1".repeat(40))))
          .isInstanceOf(UnknownRevisionException.class);
    }
  }
}
