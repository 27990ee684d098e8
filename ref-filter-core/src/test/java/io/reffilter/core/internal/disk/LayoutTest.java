package io.reffilter.core.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.reffilter.core.Conditions;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways a healthy repository can lie on disk, through both {@code open} and {@code of}. */
class LayoutTest {
  @TempDir Path top;
  private TestRepo repo;

  @BeforeEach
  void build() throws IOException {
    top = top.toRealPath();
    repo = TestRepo.onDisk(top.resolve("main")).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private static String summary(RefFilter refs) {
    try (refs) {
      return refs.query().list().stream()
          .map(
              ref ->
                  ref.name()
                      + " "
                      + ref.get(Fields.isHead())
                      + " "
                      + ref.find(Fields.subject()).orElse(GitText.EMPTY)
                      + " "
                      + ref.find(Fields.upstream()).orElse(GitText.EMPTY)
                      + " "
                      + ref.find(Fields.worktreePath()).orElse(GitText.EMPTY)
                      + "|")
          .collect(Collectors.joining("\n"));
    }
  }

  private static void assertListsAsGit(Path path) throws IOException {
    String expected =
        Programs.git(
            path,
            "for-each-ref",
            "--format=%(refname) %(if)%(HEAD)%(then)true%(else)false%(end) %(subject) %(upstream) %(worktreepath)|");
    assertThat(summary(RefFilter.open(path))).isEqualTo(expected);
    try (Repository borrowed =
        new FileRepositoryBuilder()
            .setGitDir(new File(Programs.git(path, "rev-parse", "--absolute-git-dir")))
            .build()) {
      assertThat(summary(RefFilter.of(borrowed))).isEqualTo(expected);
    }
  }

  private AheadBehind counts(RefFilter refs, String ref, String base) {
    return refs.query().matching(ref).list().get(0).get(Fields.aheadBehind(base));
  }

  @Test
  void foundFromBelowOrFromInsideTheGitDirectory() throws IOException {
    assertListsAsGit(repo.write("a/b/file", "").getParent());
    assertListsAsGit(repo.path().resolve(".git/refs"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--bare",
        "--shared",
        "--separate-git-dir=elsewhere.git",
        "--depth=2",
        "--filter=blob:none"
      })
  void clones(String option) throws IOException {
    repo.config("uploadpack", null, "allowFilter", "true");
    Programs.git(
        top,
        "clone",
        "-q",
        option,
        option.equals("--shared") ? "main" : repo.path().toUri().toString(),
        "clone");
    assertListsAsGit(top.resolve("clone"));
    try (RefFilter refs = RefFilter.open(top.resolve("clone"))) {
      assertThat(counts(refs, "refs/heads/main", "main~1")).isEqualTo(new AheadBehind(1, 0));
    }
  }

  @Test
  void emptyAndUnborn() throws IOException {
    Programs.git(top, "init", "-q", "-b", "trunk", "empty");
    assertListsAsGit(top.resolve("empty"));
    try (RefFilter refs = RefFilter.open(top.resolve("empty"))) {
      assertThat(refs.query().includingRootRefs().list().warnings()).isEmpty();
      assertThat(refs.view().currentBranch()).contains(GitText.of("trunk"));
    }
  }

  @Test
  void linkedWorktreesHaveTheirOwnHeadRefsAndConfiguration() throws IOException {
    Path linked = top.resolve("linked");
    repo.git("worktree", "add", "-q", linked.toString(), "topic");
    repo.git("worktree", "add", "-q", "../removed", "done");
    MoreFiles.deleteRecursively(top.resolve("removed"), RecursiveDeleteOption.ALLOW_INSECURE);
    repo.git("config", "extensions.worktreeConfig", "true");
    Programs.git(linked, "config", "--worktree", "branch.topic.remote", ".");
    Programs.git(linked, "update-ref", "refs/worktree/mine", "HEAD");
    repo.git("update-ref", "refs/bisect/bad", "HEAD");
    assertListsAsGit(repo.path());
    assertListsAsGit(linked);
    String absolute = summary(RefFilter.open(linked));

    repo.write(".git/worktrees/linked/gitdir", "../../../../linked/.git\n");
    repo.write("../linked/.git", "gitdir: ../main/.git/worktrees/linked\r\n");
    assertThat(summary(RefFilter.open(linked.resolve(".git")))).isEqualTo(absolute);
    try (RefFilter refs = RefFilter.open(linked)) {
      assertThat(refs.query().where(Conditions.checkedOut()).list().names())
          .containsExactly("refs/heads/done", "refs/heads/main", "refs/heads/topic");
    }
  }

  @Test
  void aKeptIndexFollowsReplaceRefsGraftsAndTheShallowFile() throws IOException {
    repo.git("commit-graph", "write", "--reachable");
    try (RefFilter kept = RefFilter.open(repo.path());
        RefFilter unreplaced =
            RefFilter.builder().config("core.useReplaceRefs", "false").open(repo.path())) {
      assertThat(counts(kept, "refs/heads/island", "main")).isEqualTo(new AheadBehind(1, 5));
      repo.git("replace", "--graft", "island", "main");
      assertThat(counts(kept, "refs/heads/island", "main")).isEqualTo(new AheadBehind(1, 0));
      assertThat(counts(unreplaced, "refs/heads/island", "main")).isEqualTo(new AheadBehind(1, 5));
      repo.git("replace", "-d", "island");
      repo.write(
          ".git/info/grafts",
          "# comment\n"
              + repo.git("rev-parse", "island")
              + " "
              + repo.git("rev-parse", "done")
              + "\r\n");
      assertThat(counts(kept, "refs/heads/island", "main")).isEqualTo(new AheadBehind(1, 2));
      repo.write(".git/shallow", repo.git("rev-parse", "main") + "\n");
      assertThat(counts(kept, "refs/heads/island", "main")).isEqualTo(new AheadBehind(4, 1));
    }
  }

  @Test
  void namesKeepTheirBytes() throws IOException {
    Programs.succeed(
        repo.path(),
        "create refs/heads/caf\303\251 main\ncreate refs/heads/caf\351/x main\n",
        "git",
        "update-ref",
        "--stdin");
    for (int round = 0; round < 2; round++) {
      try (RefFilter refs = RefFilter.open(repo.path())) {
        assertThat(
                refs.query().matching("refs/heads/caf*", "refs/heads/caf\udce9").list().stream()
                    .map(ref -> ref.get(Fields.name()).toLatin1()))
            .containsExactly("refs/heads/caf\303\251", "refs/heads/caf\351/x");
        assertThat(refs.view().resolve("café")).isEqualTo(refs.view().resolve("main"));
      }
      repo.git("pack-refs", "--all");
    }
  }

  @Test
  void obeysGitsEnvironmentOnlyWhenGivenOne() throws IOException {
    Files.move(repo.path().resolve(".git/objects"), top.resolve("objects"));
    Map<String, String> environment =
        Map.of("GIT_DIR", "main/.git", "GIT_OBJECT_DIRECTORY", "objects");
    assertThat(summary(RefFilter.builder().environment(environment).open(top)))
        .contains("refs/heads/main true Tip");
    Files.move(top.resolve("objects"), repo.path().resolve(".git/objects"));
    Path below = repo.write("a/b/file", "").getParent();
    assertThatThrownBy(
            () ->
                RefFilter.builder()
                    .environment(Map.of("GIT_CEILING_DIRECTORIES", repo.path().toString()))
                    .open(below))
        .hasMessageContaining("not a git repository");
  }

  @Test
  void findsObjectsThatOnlyTheCallersRepositoryKnowsOf() throws IOException {
    Programs.git(top, "init", "-q", "--bare", "other.git");
    Files.writeString(top.resolve("other.git/refs/heads/main"), repo.git("rev-parse", "main"));
    try (Repository borrowed =
        new FileRepositoryBuilder()
            .setGitDir(top.resolve("other.git").toFile())
            .addAlternateObjectDirectory(repo.path().resolve(".git/objects").toFile())
            .build()) {
      assertThat(summary(RefFilter.of(borrowed))).contains(" Tip ");
    }
  }
}
