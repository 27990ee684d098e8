package io.reffilter.core.internal.repository;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Conditions;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.internal.storage.dfs.DfsGarbageCollector;
import org.eclipse.jgit.internal.storage.dfs.DfsRepository;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A kept instance answers as a new one would, and a result stays one view. */
class KeptInstanceTest {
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

  private RefFilter open(String route) throws IOException {
    return switch (route) {
      case "path" -> RefFilter.open(repo.path());
      case "borrowed" -> RefFilter.of(repo.jgit);
      default -> RefFilter.of(new FileRepository(repo.jgit.getDirectory()) {});
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"path", "borrowed", "subclass"})
  void aRepositoryThatHasGoneIsAnErrorUntilItIsBack(String route) throws IOException {
    Programs.git(root, "init", "-q");
    try (RefFilter refs = open(route)) {
      List<String> names = refs.query().list().names();
      Path aside = Files.move(repo.path().resolve(".git"), root.resolve("aside"));
      assertThatThrownBy(() -> refs.query().list()).isInstanceOf(RepositoryException.class);
      Files.move(aside, repo.path().resolve(".git"));
      assertThat(refs.query().list().names()).isEqualTo(names);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"path", "borrowed", "subclass"})
  void aNewExtensionIsRefused(String route) throws IOException {
    try (RefFilter refs = open(route)) {
      assertThat(refs.query().list()).isNotEmpty();
      repo.git("config", "core.repositoryFormatVersion", "1");
      repo.git("config", "extensions.future", "yes");
      assertThatThrownBy(() -> refs.query().list()).hasMessageContaining("'future'");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anUpstreamIsNotGoneBecauseItsStorageIs(boolean migrated) throws IOException {
    try (RefFilter refs = open("path")) {
      List<String> names = refs.query().list().names();
      RefItem main = refs.query().matching("refs/heads/main").list().get(0);
      if (migrated) {
        ((FileRepository) repo.jgit).convertRefStorage("reftable", true, false);
        assertThat(refs.query().list().names()).isEqualTo(names);
      } else {
        Files.move(repo.path(), root.resolve("aside"));
      }
      assertThatThrownBy(() -> main.get(Conditions.upstreamGone()))
          .isInstanceOf(FieldException.class)
          .hasCauseInstanceOf(RepositoryException.class)
          .hasMessageContaining(migrated ? "another storage" : " gone");
    }
  }

  @ParameterizedTest
  @CsvSource({"path, true", "path, false", "subclass, true", "subclass, false"})
  void aRefKeepsItsValueThroughoutAResult(String route, boolean packed) throws IOException {
    if (packed) {
      repo.git("pack-refs", "--all");
    }
    try (RefFilter refs = open(route)) {
      RefArray branches = refs.query().branches().list();
      RepositoryView view = branches.repository();
      ObjectId tag = view.resolve("v1.9.0");
      repo.branch("main", repo.commit("Later", repo.jgit.resolve("main")));
      repo.branch("later", repo.jgit.resolve("main"));
      repo.git("branch", "-D", "island");
      repo.git("tag", "-f", "v1.9.0", "main");
      repo.git("pack-refs", "--all");

      assertThat(view.resolve("origin/topic")).isEqualTo(repo.jgit.resolve("origin/topic"));
      for (RefItem ref : branches) {
        assertThat(view.resolve(ref.name())).isEqualTo(ref.objectId());
      }
      assertThat(view.resolve("v1.9.0")).isEqualTo(tag);
      assertThat(branches.get(2).get(Fields.describe(DescribeOptions.defaults())).toString())
          .startsWith("nested-1-g");
      assertThatThrownBy(() -> view.resolve("later")).isInstanceOf(UnknownRevisionException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPackThatIsRepairedInPlaceIsReadAgain(boolean mapping) throws IOException {
    repo.git("repack", "-adq");
    Path pack;
    try (Stream<Path> files = Files.list(repo.path().resolve(".git/objects/pack"))) {
      pack = files.filter(file -> file.toString().endsWith(".pack")).findFirst().orElseThrow();
    }
    assertThat(pack.toFile().setWritable(true)).isTrue();
    byte[] sound = Files.readAllBytes(pack);
    FileTime time = Files.getLastModifiedTime(pack);
    Files.setLastModifiedTime(Files.write(pack, new byte[sound.length]), time);
    try (RefFilter refs = RefFilter.builder().memoryMapping(mapping).open(repo.path())) {
      RefQuery main = refs.query().matching("refs/heads/main");
      assertThatThrownBy(() -> main.list().get(0).get(Fields.subject()))
          .hasMessageContaining(".pack is damaged");
      Files.setLastModifiedTime(Files.write(pack, sound), time);
      assertThat(main.list().get(0).get(Fields.subject())).hasToString("Tip");
    }
  }

  @Test
  void aGarbageCollectionOnDfsStorageLosesNothing() throws IOException {
    try (TestRepo dfs = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(dfs.jgit)) {
      RefArray before = refs.query().branches().list();
      assertThat(before.get(0).get(Fields.subject())).hasToString("Finish work");
      new DfsGarbageCollector((DfsRepository) dfs.jgit).pack(null);
      assertThat(before.get(1).get(Fields.subject())).hasToString("Island");
      assertThat(refs.query().mergedInto("main").branches().list()).hasSize(2);
    }
  }
}
