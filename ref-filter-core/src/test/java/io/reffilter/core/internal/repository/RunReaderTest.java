package io.reffilter.core.internal.repository;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Streams;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.fixtures.GitRepo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.LargeObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JGit's walks and diffs on the reader of a view, held against git. */
class RunReaderTest {
  @TempDir Path directory;
  private GitRepo repo;

  @BeforeEach
  void build() throws IOException {
    repo = GitRepo.init(directory.resolve("repo"), "sha1");
    for (int i = 0; i < 4; i++) {
      repo.append("src/file", ("line " + i + "\n").repeat(100));
      repo.git("add", ".");
      repo.git("commit", "-qm", "Commit " + i);
    }
  }

  private ObjectId id(String revision) {
    return ObjectId.fromString(repo.git("rev-parse", revision));
  }

  private static void assertAgreesWithGit(RefFilter refs, GitRepo seen) throws IOException {
    ByteArrayOutputStream diff = new ByteArrayOutputStream();
    try (refs;
        ObjectReader reader = refs.view().newObjectReader();
        RevWalk walk = new RevWalk(reader);
        DiffFormatter formatter = new DiffFormatter(diff)) {
      walk.markStart(walk.parseCommit(refs.view().resolve("HEAD")));
      List<RevCommit> log = Streams.stream(walk).toList();
      assertThat(log.stream().map(commit -> commit.name() + " " + commit.getShortMessage()))
          .containsExactlyElementsOf(seen.git("log", "--format=%H %s").lines().toList());
      formatter.setReader(reader, new Config());
      formatter.format(log.get(1), log.get(0));
      assertThat(diff.toString(UTF_8).replaceAll("@@ line.*", "@@").strip())
          .isEqualTo(seen.git("diff", "HEAD~", "HEAD").replaceAll("@@ line.*", "@@"));
    }
  }

  @Test
  void readsEveryStorage() throws IOException {
    assertAgreesWithGit(RefFilter.open(repo.path()), repo);
    repo.git("gc", "-q");
    repo.git("config", "core.commitGraph", "true");
    try (Repository jgit = new FileRepository(repo.path().resolve(".git").toFile())) {
      for (boolean throughJGit : List.of(false, true)) {
        RefFilter refs = RefFilter.builder().throughJGit(throughJGit).of(jgit);
        assertThat(refs.view().newObjectReader().getCommitGraph()).isPresent();
        assertAgreesWithGit(refs, repo);
      }
    }
    assertAgreesWithGit(RefFilter.builder().memoryMapping(false).open(repo.path()), repo);
    repo.git("worktree", "add", "-q", "../linked", "HEAD~");
    repo.git("clone", "-q", "--depth=2", repo.path().toUri().toString(), "../shallow");
    for (String name : List.of("linked", "shallow")) {
      GitRepo other = new GitRepo(directory.resolve(name), "sha1");
      assertAgreesWithGit(RefFilter.open(other.path()), other);
    }
  }

  @Test
  void appliesReplaceRefsEvenBesideJGitsCommitGraph() throws IOException {
    repo.git("commit-graph", "write", "--reachable");
    repo.git("config", "core.commitGraph", "true");
    repo.git("replace", "--graft", "HEAD~", "HEAD~3");
    try (Repository jgit = new FileRepository(repo.path().resolve(".git").toFile())) {
      assertAgreesWithGit(RefFilter.of(jgit), repo);
    }
  }

  @Test
  void failsWithJGitsExceptionsAndKeepsTheLimit() throws IOException {
    try (RefFilter refs = RefFilter.builder().maxObjectBytes(1000).open(repo.path());
        ObjectReader reader = refs.view().newObjectReader()) {
      ObjectId missing = ObjectId.fromString("1".repeat(40));
      assertThat(reader.has(missing)).isFalse();
      assertThatThrownBy(() -> reader.open(missing)).isInstanceOf(MissingObjectException.class);
      assertThatThrownBy(() -> reader.getObjectSize(missing, Constants.OBJ_BLOB))
          .isInstanceOf(MissingObjectException.class);
      assertThatThrownBy(() -> reader.open(id("HEAD"), Constants.OBJ_TREE))
          .isInstanceOf(IncorrectObjectTypeException.class);
      assertThat(reader.resolve(AbbreviatedObjectId.fromString(id("HEAD").name().substring(0, 1))))
          .contains(id("HEAD"));

      ObjectLoader large = reader.open(id("HEAD:src/file"), Constants.OBJ_BLOB);
      assertThat(large.getSize()).isEqualTo(2800);
      assertThatThrownBy(large::getBytes).isInstanceOf(LargeObjectException.class);
      assertThatThrownBy(large::openStream).isInstanceOf(LargeObjectException.class);

      ObjectId damaged = id("HEAD~");
      GitRepo.delete(repo.fileOf(damaged.name()));
      Files.writeString(repo.fileOf(damaged.name()), "no zlib");
      assertThatThrownBy(() -> reader.open(damaged)).isInstanceOf(CorruptObjectException.class);
    }
  }

  @Test
  void outlastsGitGcButNotItsRefFilter() throws IOException {
    repo.packLooseObjects();
    RefFilter refs = RefFilter.builder().memoryMapping(false).open(repo.path());
    try (ObjectReader reader = refs.view().newObjectReader()) {
      ObjectLoader early = reader.open(id("HEAD~3:src/file"));
      repo.commit("main", "main", "Later");
      repo.git("gc", "-q", "--prune=now");
      assertThat(reader.open(id("HEAD:src/file")).getSize()).isEqualTo(2800);
      assertThat(reader.has(id("HEAD"))).isTrue();
      refs.close();
      assertThat(early.getBytes()).hasSize(700);
      assertThatIllegalStateException().isThrownBy(() -> reader.open(id("HEAD")));
    }
  }

  @Test
  void refusesSha256ByName() throws IOException {
    try (RefFilter refs =
        RefFilter.open(GitRepo.init(directory.resolve("wide"), "sha256").path())) {
      assertThatThrownBy(refs.view()::newObjectReader)
          .isInstanceOf(RepositoryException.class)
          .hasMessageContaining("SHA-256");
    }
  }
}
