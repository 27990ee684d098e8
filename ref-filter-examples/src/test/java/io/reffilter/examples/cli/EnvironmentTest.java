package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Git's variables and leading options, each held against git on a case that it changes. */
class EnvironmentTest {
  private static final String FORMAT =
      "--format=%(refname) %(objectname:short) %(numparent) %(subject)";

  @TempDir Path root;
  private TestRepo repo;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(root.resolve("repo")).withEverydayHistory();
    String main = repo.git("rev-parse", "main");
    repo.ref("refs/replace/" + repo.git("rev-parse", "topic"), repo.jgit.resolve("island"));
    repo.ref("refs/other/" + main, repo.jgit.resolve("island"));
    repo.ref("refs/map", repo.blob("From Blob <author@example.org>\n"));
    repo.write("cut", main + "\n");
    repo.write("abbrev", "[core]\nabbrev = 13\n");
    repo.write("tree/.mailmap", "From Tree <author@example.org>\n");
    repo.write("hollow/HEAD", "ref: refs/heads/main\n");
    repo.write("hollow/refs/heads/only", main + "\n");
    Files.createDirectory(repo.path().resolve("hollow/objects"));
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private Programs.Result ours(Path directory, Map<String, String> variables, List<String> args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            args,
            new Invocation(
                InputStream.nullInputStream(), out, err, variables, directory, false, false));
    return new Programs.Result(status, out.toString(ISO_8859_1), err.toString(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "GIT_DIR=@/.git|-C /",
        "GIT_COMMON_DIR=@/.git|--git-dir=hollow",
        "GIT_OBJECT_DIRECTORY=@/.git/objects|--git-dir=hollow",
        "GIT_ALTERNATE_OBJECT_DIRECTORIES=/none:@/.git/objects|--git-dir=hollow",
        "GIT_CEILING_DIRECTORIES=@|-C tree",
        "GIT_NO_REPLACE_OBJECTS=1|-C .",
        "GIT_REPLACE_REF_BASE=refs/other/|-C .",
        "GIT_GRAFT_FILE=@/cut|-C .",
        "GIT_SHALLOW_FILE=@/cut|-C .",
        "GIT_CONFIG_GLOBAL=@/abbrev|-C .",
        "GIT_CONFIG_SYSTEM=@/abbrev GIT_CONFIG_NOSYSTEM=0|-C .",
        "GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.abbrev GIT_CONFIG_VALUE_0=11|-C .",
        "GIT_CONFIG_PARAMETERS='core.abbrev'='10'|-C .",
        "DIGITS=12|--config-env=core.abbrev=DIGITS"
      })
  void obeysAVariable(String assignments, String leading) {
    Map<String, String> variables = new HashMap<>(Map.of("GIT_CONFIG_NOSYSTEM", "1"));
    List<String> args = new ArrayList<>(List.of(leading.split(" ", -1)));
    args.addAll(List.of("branch", FORMAT));
    Programs.Result without = ours(repo.path(), variables, args);
    variables.putAll(
        Splitter.on(' ')
            .withKeyValueSeparator(Splitter.on('=').limit(2))
            .split(assignments.replace("@", repo.path().toString())));

    Programs.Result with = ours(repo.path(), variables, args);

    args.add(0, "git");
    Programs.Result git = Programs.run(repo.path(), variables, "", args.toArray(new String[0]));
    assertThat(with).isNotEqualTo(without);
    assertThat(with.status()).as(with.err() + git.err()).isEqualTo(git.status());
    assertThat(with.out()).isEqualTo(git.out());
  }

  /** Not held against git, whose older versions have no mailmap in formats. */
  @Test
  void findsTheMailmapInTheGivenWorkTreeOrBlob() {
    List<String> args =
        List.of("for-each-ref", "--format=%(authorname:mailmap)", "refs/heads/main");
    Path tree = repo.path().resolve("tree");
    assertThat(ours(tree, Map.of(), args).out()).isEqualTo("Author\n");
    assertThat(ours(tree, Map.of("GIT_WORK_TREE", tree.toString()), args).out())
        .isEqualTo("From Tree\n");
    assertThat(ours(tree, Map.of("GIT_CONFIG_PARAMETERS", "'mailmap.blob'='refs/map'"), args).out())
        .isEqualTo("From Blob\n");
  }

  @Test
  void takesTheRefStorageFromAVariable() {
    Map<String, String> variables =
        Map.of("GIT_REFERENCE_BACKEND", "files://" + repo.path().resolve("hollow"));
    assertThat(ours(repo.path(), variables, List.of("for-each-ref", "--format=%(refname)")).out())
        .isEqualTo("refs/heads/only\n");
  }

  @Test
  void aParanoidQueryDoesNotTakeTheCommitGraphsWord() throws IOException {
    repo.git("--no-replace-objects", "commit-graph", "write", "--reachable");
    GitRepo.delete(repo.fileOf(repo.jgit.resolve("island")));
    List<String> args = List.of("--no-replace-objects", "branch", "--contains=main");
    assertThat(ours(repo.path(), Map.of(), args).err()).isEmpty();
    assertThat(ours(repo.path(), Map.of("GIT_COMMIT_GRAPH_PARANOIA", "1"), args).err())
        .contains("island");
  }

  @Test
  void skipsARefWhoseObjectIsMissingOnlyOnRequest() throws IOException {
    repo.write(".git/refs/heads/lost", "1".repeat(40) + "\n");
    assertThat(ours(repo.path(), Map.of(), List.of("for-each-ref")).status()).isEqualTo(128);
    Programs.Result skipping =
        ours(repo.path(), Map.of(), List.of("for-each-ref", "--skip-missing"));
    assertThat(skipping.status()).isZero();
    assertThat(skipping.out()).contains("refs/heads/main").doesNotContain("lost");
    assertThat(skipping.err()).startsWith("warning: ignoring refs/heads/lost");
  }

  @Test
  void aScriptIsToldOfAGitconfigThatIsADirectory() throws IOException {
    Files.createDirectory(root.resolve(".gitconfig"));

    Programs.Result result =
        ours(
            repo.path(),
            Map.of("HOME", root.toString(), "GIT_CONFIG_NOSYSTEM", "1"),
            List.of("branch"));

    assertThat(result.status()).isZero();
    assertThat(result.err()).contains(".gitconfig", "directory");
  }

  @Test
  void branchesAreListedWhileHeadNamesARefThatIsNoBranch() throws IOException {
    for (String target : List.of("refs/other/missing", "refs/remotes/origin/main")) {
      repo.write(".git/HEAD", "ref: " + target + "\n");

      assertThat(Programs.run(repo.path(), Map.of(), "", "git", "branch").status()).isNotZero();
      assertThat(
              ours(repo.path(), Map.of("GIT_CONFIG_NOSYSTEM", "1"), List.of("branch"))
                  .out()
                  .lines())
          .as(target)
          .containsExactly("  done", "  island", "  main", "  topic");
    }
  }
}
