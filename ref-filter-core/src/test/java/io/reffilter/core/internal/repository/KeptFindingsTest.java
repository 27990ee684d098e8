package io.reffilter.core.internal.repository;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.fixtures.Abilities;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An instance that has settled in remembers where the repository is, its settings, alternates,
 * packs, packed refs and types. After any change it must still answer as a new one does.
 */
class KeptFindingsTest {
  private static Path template;

  @TempDir Path root;
  private GitRepo repo;

  private interface Change {
    void apply(KeptFindingsTest test) throws IOException;
  }

  /** The pack is large enough for its types to be remembered. */
  @BeforeAll
  static void build(@TempDir Path directory) throws IOException {
    template = directory.toRealPath();
    GitRepo repo = GitRepo.init(template.resolve("repo"), "sha1");
    repo.append("sub/noise", new Random(1).longs(12_000).boxed().toList().toString());
    repo.git("add", ".");
    repo.git("commit", "-qm", "First");
    repo.git("tag", "-am", "Old", "old");
    repo.commit("main", "main", "Second");
    repo.git("tag", "-am", "New", "new");
    repo.git("-c", "advice.nestedTag=false", "tag", "-am", "Nested", "nested", "new");
    StringBuilder branches = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      branches.append("create refs/heads/b" + i + " main~" + i % 2 + "\n");
    }
    repo.feed(branches.toString(), "update-ref", "--stdin");
    repo.git("config", "user.name", "Aaaa");
    repo.git("config", "include.path", "later.inc");
    repo.git("gc", "-q");
    GitRepo.init(template.resolve("other"), "sha1").commit("main", null, "Elsewhere");
    Files.createDirectories(template.resolve("other/sub"));
  }

  @BeforeEach
  void copy() throws IOException {
    root = root.toRealPath().resolve("world");
    GitRepo.copy(template, root);
    repo = new GitRepo(root.resolve("repo"), "sha1");
    Abilities.link(root.resolve("link"), repo.path());
  }

  private RefFilter.Builder builder() {
    return RefFilter.builder()
        .environment(Map.of("HOME", root.toString(), "GIT_CONFIG_NOSYSTEM", "1"));
  }

  private Path start() {
    return root.resolve("link/sub");
  }

  private static List<String> answers(RefFilter refs) {
    RefQuery all = refs.query();
    return Stream.<Callable<?>>of(
            () -> refs.view().configValues("user.name"),
            () -> refs.view().currentBranch(),
            () -> all.list().stream().map(RefItem::toRef).toList(),
            () -> all.list().stream().map(ref -> ref.get(Fields.id().ofTarget())).toList(),
            () -> all.list().stream().map(ref -> ref.get(Fields.subject())).toList(),
            () -> all.matching("refs/tags/").list().names(),
            () -> all.startAfter("refs/heads/b3").limit(14).list().names(),
            () -> all.pointingAt("main").list().names(),
            () -> all.pointingAt("new").list().names(),
            () -> refs.commit("main").array().warnings())
        .map(KeptFindingsTest::attempt)
        .toList();
  }

  private static String attempt(Callable<?> question) {
    try {
      return question.call().toString();
    } catch (Exception e) {
      return Throwables.getRootCause(e).toString();
    }
  }

  /** Stamps vouch only for files that the instance has seen unchanged for a while. */
  private static List<String> settle(RefFilter refs) {
    List<String> first = answers(refs);
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(60));
    assertThat(answers(refs)).isEqualTo(first);
    return first;
  }

  /** Leaves the file's size and time as they were. */
  private void rewrite(String file, String old, String replacement) throws IOException {
    Path path = repo.path().resolve(file);
    FileTime time = Files.getLastModifiedTime(path);
    Files.writeString(path, Files.readString(path).replace(old, replacement));
    Files.setLastModifiedTime(path, time);
  }

  private void deletePacks() throws IOException {
    for (Path file : repo.files(".git/objects/pack", "")) {
      GitRepo.delete(file);
    }
  }

  private static Named<Change> change(String name, Change change) {
    return Named.of(name, change);
  }

  static Stream<Named<Change>> changes() {
    return Stream.of(
        change("a setting, in place", t -> t.rewrite(".git/config", "Aaaa", "Bbbb")),
        change("the format, in place", t -> t.rewrite(".git/config", "version = 0", "version = 7")),
        change("a new include", t -> t.repo.append(".git/later.inc", "[user]\nname = C\n")),
        change("a user's file", t -> t.repo.append("../.gitconfig", "[user]\nname = D\n")),
        change("HEAD, in place", t -> t.rewrite(".git/HEAD", "main", "mine")),
        change("a nearer repository", t -> GitRepo.init(t.repo.path().resolve("sub"), "sha1")),
        change("a common directory", t -> t.repo.append(".git/commondir", "../../other/.git\n")),
        change(
            "the link on the way",
            t -> {
              Files.delete(t.root.resolve("link"));
              Abilities.link(t.root.resolve("link"), t.root.resolve("other"));
            }),
        change("an alternate", t -> t.repo.append(".git/objects/info/alternates", "../gone\n")),
        change("the packs gone", KeptFindingsTest::deletePacks),
        change(
            "a new pack",
            t -> {
              t.repo.commit("b7", "main", "Packed later");
              t.repo.packLooseObjects();
            }),
        change("a loose ref among packed ones", t -> t.repo.git("branch", "b35x", "old")),
        change("a packed ref deleted", t -> t.repo.git("branch", "-D", "b35")),
        change("packed refs, in place", t -> t.rewrite(".git/packed-refs", "heads/b9", "heads/c9")),
        change("a replace ref", t -> t.repo.git("replace", "-f", "main~", "new")));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void answersAsANewInstanceAfter(Change change) throws IOException {
    try (RefFilter kept = builder().open(start())) {
      List<String> before = settle(kept);
      change.apply(this);
      try (RefFilter fresh = builder().maxIndexBytes(0).open(start())) {
        assertThat(answers(kept)).isEqualTo(answers(fresh)).isNotEqualTo(before);
      } catch (RepositoryException cannotOpen) {
        assertThat(answers(kept)).containsOnly(cannotOpen.toString());
      }
    }
  }

  @Test
  void theRefsAtAnObjectAreRightEvenIfPeeledLinesAreMissing() throws IOException {
    for (int round = 0; round < 2; round++) {
      try (RefFilter kept = builder().open(start())) {
        settle(kept);
        assertThat(kept.query().pointingAt("main~").list().names())
            .hasSize(21)
            .contains("refs/tags/old");
        assertThat(kept.query().pointingAt("new").list().names())
            .containsExactly("refs/tags/nested", "refs/tags/new");
      }
      Path file = repo.path().resolve(".git/packed-refs");
      Files.writeString(file, Files.readString(file).replaceAll("\\^.*\n", ""));
    }
  }

  @Test
  void aSettledInstanceOpensNoFileForItsEverydayCalls() {
    WatchedFileSystem files = new WatchedFileSystem();
    try (RefFilter kept = builder().open(files.wrap(repo.path()))) {
      settle(kept);
      files.takeReads();
      assertThat(kept.query().branches().list().stream().map(RefItem::toRef)).hasSize(41);
      assertThat(kept.query().pointingAt("refs/heads/b1").list()).hasSize(21);
      assertThat(files.takeReads()).isEmpty();
    }
  }
}
