package io.reffilter.core.internal.repository;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jgit.errors.LargeObjectException;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a version plugin relies on. */
class BuildPluginTest {
  @TempDir Path root;
  private TestRepo repo;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(root.resolve("repo")).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  @Test
  void aViewSaysWhereTheRepositoryIs() throws IOException {
    Path top = repo.path().toRealPath();
    try (RefFilter below = RefFilter.open(Files.createDirectory(top.resolve("module")));
        RefFilter hosted = RefFilter.builder().throughJGit(true).of(repo.jgit);
        TestRepo dfs = TestRepo.inMemory();
        RefFilter inMemory = RefFilter.of(dfs.jgit)) {
      for (RefFilter refs : List.of(below, hosted)) {
        assertThat(refs.view().workTree()).contains(top);
        assertThat(refs.view().gitDirectory()).contains(top.resolve(".git"));
      }
      assertThat(inMemory.view().workTree()).isEmpty();
      assertThat(inMemory.view().gitDirectory()).isEmpty();
    }
    repo.git("worktree", "add", "-q", "../linked", "topic");
    try (RefFilter linked = RefFilter.open(root.resolve("linked"))) {
      assertThat(linked.view().workTree()).contains(top.resolveSibling("linked"));
      assertThat(linked.view().gitDirectory()).contains(top.resolve(".git/worktrees/linked"));
    }
  }

  private static Field<Integer> count(boolean byWalking) {
    return Field.of(
        "count",
        ref -> {
          RepositoryView view = ref.array().repository();
          if (!byWalking) {
            return view.refFilter()
                .restrictedTo(name -> true)
                .commit(ref.id())
                .get(Fields.commitCount());
          }
          try (ObjectReader reader = view.newObjectReader();
              RevWalk walk = new RevWalk(reader)) {
            return RevWalkUtils.count(walk, walk.parseCommit(ref.objectId()), null);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAtomThatMeetsTheShallowEdgeWarnsAndReadsItsFileOnce(boolean byWalking) throws IOException {
    repo.write(".git/shallow", repo.jgit.resolve("main~").name() + "\n");
    WatchedFileSystem files = new WatchedFileSystem();
    try (RefFilter refs = Question.isolated().open(files.wrap(repo.path()))) {
      RefArray branches = refs.revisions("island", "main", "topic");
      assertThat(branches.get(0).get(count(byWalking))).isOne();
      assertThat(branches.warnings()).isEmpty();
      assertThat(files.takeReads().keySet()).anyMatch(file -> file.endsWith("shallow"));
      assertThat(branches.get(1).get(count(byWalking))).isEqualTo(2);
      assertThat(branches.warnings()).singleElement().asString().contains("shallow");
      assertThat(files.takeReads().keySet()).noneMatch(file -> file.endsWith("shallow"));
      assertThat(branches.repository().refFilter()).isEqualTo(refs).hasSameHashCodeAs(refs);
      GitRepo.delete(repo.path().resolve(".git/shallow"));
      assertThat(branches.get(1).get(count(false))).isEqualTo(5);
    }
  }

  @Test
  void theMailmapTakesAnyPerson() throws IOException {
    repo.write(".mailmap", "Right <right@x> Old <old@x>\n");
    PersonIdent ident =
        new PersonIdent(
            "Old", "old@x", Instant.ofEpochSecond(5), ZoneOffset.ofHoursMinutes(-5, -30));
    assertThat(Person.of(ident).date()).isEqualTo(new GitDate(5, -530));
    Person right =
        Person.of(new PersonIdent("Right", "right@x", ident.getWhenAsInstant(), ident.getZoneId()));
    try (RefFilter refs = Question.isolated().open(repo.path())) {
      assertThat(refs.view().applyMailmap(Person.of(ident))).isEqualTo(right);
      for (String line : List.of("", "<", "Other <other@x> 1 +0000")) {
        assertThat(
                refs.view()
                    .applyMailmap(
                        new Person(
                            GitText.of("Old"),
                            GitText.of("old@x"),
                            right.date(),
                            GitText.of(line))))
            .isEqualTo(right);
      }
    }
  }

  @Test
  void aSmallFileWithALargeBaseIsNotCalledLarge() throws IOException {
    for (int lines : new int[] {40_000, 10_000}) {
      repo.write("file", IntStream.range(0, lines).boxed().toList().toString());
      repo.git("add", "file");
      repo.git("commit", "-qm", "Change");
    }
    repo.git("repack", "-qadf");
    try (RefFilter refs = Question.isolated().maxObjectBytes(100_000).open(repo.path());
        ObjectReader reader = refs.view().newObjectReader()) {
      assertThatThrownBy(() -> reader.open(refs.view().resolve("main:file")).getBytes())
          .isInstanceOf(LargeObjectException.class)
          .hasMessageContaining("as a delta of an object that is too large");
    }
  }
}
