package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.MoreCollectors;
import com.google.common.collect.ObjectArrays;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.Abilities;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding the branches that are done. */
class CleanUpTest {
  @TempDir Path directory;
  private TestRepo repo;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(directory.resolve("repo")).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private String output(String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Invocation invocation =
        new Invocation(
            InputStream.nullInputStream(), out, err, Map.of(), repo.path(), false, false);
    assertThat(Main.run(List.of(line.split(" ")), invocation)).as("%s", err).isZero();
    return out.toString(UTF_8);
  }

  private void gitAt(String date, String... args) {
    Programs.run(
            repo.path(), Map.of("GIT_COMMITTER_DATE", date), "", ObjectArrays.concat("git", args))
        .outIf(0);
  }

  @Test
  void theDocumentedPipeDeletesOnlyWhatNothingNeeds() throws IOException {
    Abilities.assumeUnix("xargs, and file names with quotes");
    ObjectId landed = repo.jgit.resolve("done");
    repo.branch("keep", repo.jgit.resolve("topic"));
    for (String name :
        List.of(
            "\"keep\"",
            "don't",
            "-D",
            "rebasing",
            "bisecting",
            "parent",
            "grandparent",
            "current")) {
      repo.branch(name, landed);
    }
    repo.branch("main", landed);
    repo.git("symbolic-ref", "HEAD", "refs/heads/current");
    repo.write(".git/rebase-merge/head-name", "refs/heads/rebasing\n");
    repo.git("worktree", "add", "-q", "--detach", "../other", "done");
    repo.write(".git/worktrees/other/BISECT_START", "bisecting\n");
    Map.of("keep", "parent", "parent", "grandparent")
        .forEach(
            (branch, upstream) ->
                repo.git("branch", "-q", "--set-upstream-to=" + upstream, branch));

    // Without reflogs, no branch counts as new.
    GitRepo.delete(repo.path().resolve(".git/logs"));
    String pipe =
        Files.readAllLines(Path.of("../docs/clean-up.md")).stream()
            .filter(line -> line.contains("| xargs"))
            .collect(MoreCollectors.onlyElement());
    String[] halves = pipe.substring("ref-filter ".length()).split(" \\| ", 2);
    Programs.succeed(repo.path(), output(halves[0]), "sh", "-c", halves[1]);

    assertThat(output("refs list --format=%(refname:short) refs/heads").lines())
        .containsExactly(
            "bisecting",
            "current",
            "grandparent",
            "island",
            "keep",
            "main",
            "parent",
            "rebasing",
            "topic");
  }

  @Test
  void installedAtomsAreListedAndCanChooseBranches() {
    assertThat(output("atoms")).contains("The other refs on the same object [count]");
    assertThat(output("branch-status --where=%(ticket) --columns=branch --porcelain"))
        .isEqualTo("topic\n");
  }

  @Test
  void reportsHowBranchesLanded() {
    assertThat(output("branch-status --landed=origin/main --columns=branch,landed,ahead --json"))
        .isEqualTo("{\"branch\":\"done\",\"landed\":\"merged\",\"ahead\":null}\n");
    assertThat(output("branch --not-landed --format=%(refname:short)=%(landed:topic)"))
        .isEqualTo("island=\ntopic=merged\n");
  }

  @Test
  void theReasonsAreAColumnAndABranchThatIsLeftOutStays() throws IOException {
    repo.git("branch", "--track", "wip/a/b", "done");
    GitRepo.delete(repo.path().resolve(".git/logs"));
    assertThat(output("branch-status -a --columns=branch,keep --porcelain").lines())
        .containsExactly(
            "done\t",
            "island\tnot-landed",
            "main\tprotected,base,checked-out,not-landed",
            "topic\tnot-landed,unpushed",
            "wip/a/b\t");
    String removable = "branch-status --removable --columns=branch --porcelain ";
    assertThat(output(removable + "--idle-since=yesterday")).isEqualTo("done\nwip/a/b\n");
    assertThat(output(removable + "--exclude=done")).isEqualTo("wip/a/b\n");
    for (String option :
        List.of(
            "--exclude=wip/*",
            "--exclude=refs/heads/wip",
            "--where=%(upstream:track)",
            "--idle-since=2001-01-01",
            "--base=v1.9.0")) {
      assertThat(output(removable + option)).as(option).isEmpty();
    }
  }

  @Test
  void theColumnLandedIsAboutTheRefAndTheCommitsThatChoseTheRow() {
    assertThat(
            output(
                "branch-status -r --landed=island --landed=main --columns=upstream,landed --porcelain"))
        .isEqualTo("origin/main\tmerged\n");
    assertThat(output("branch-status -r --columns=upstream,landed --porcelain"))
        .isEqualTo("origin/main\tmerged\norigin/topic\t\n");
  }

  @Test
  void besideARemotesBranchKeepIsEmptyOnlyIfNothingStandsInTheWay() throws IOException {
    for (String name : List.of("behind", "even")) {
      repo.git("branch", name, "done");
    }
    Map.of("behind", "island", "even", "done", "merged", "done", "open", "island")
        .forEach((name, at) -> repo.git("update-ref", "refs/remotes/team/" + name, at));
    GitRepo.delete(repo.path().resolve(".git/logs"));
    assertThat(
            output("branch-status -r --exclude=origin/* --columns=upstream,keep --porcelain")
                .lines())
        .containsExactly(
            "team/behind\tnot-landed",
            "team/even\t",
            "team/merged\tremote",
            "team/open\tnot-landed");
  }

  @Test
  void sortsByAnyAtom() {
    String sorted = "branch-status --columns=branch --porcelain ";
    for (String keys : List.of("--sort=-refname", "--sort=refname --sort=-committerdate")) {
      assertThat(output(sorted + "-a " + keys))
          .isEqualTo(output("branch --format=%(refname:short) " + keys))
          .isNotEqualTo(output(sorted + "-a"));
    }
    assertThat(output(sorted + "-r --sort=-refname")).isEqualTo("topic\nmain\n");
  }

  private String standardError(String line, boolean isTerminal) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Main.run(
        List.of(line.split(" ")),
        new Invocation(
            InputStream.nullInputStream(),
            new ByteArrayOutputStream(),
            err,
            Map.of(),
            repo.path(),
            false,
            isTerminal));
    return err.toString(UTF_8);
  }

  @Test
  void aTerminalIsToldWhichBasesWereUsed() {
    for (String option : List.of("--removable", "--columns=keep", "--columns=landed")) {
      assertThat(standardError("branch-status " + option, true)).startsWith("bases: origin/main\n");
      assertThat(standardError("branch-status " + option, false)).isEmpty();
    }
    assertThat(standardError("branch-status --removable --base=topic --base=v1.9.0", true))
        .startsWith("bases: topic, v1.9.0\n");
    assertThat(standardError("branch-status --columns=landed --landed=main", true))
        .doesNotContain("bases");
  }

  @Test
  void controlCharactersFromConfigurationAreNotPrinted() throws IOException {
    repo.git("config", "branch.done.merge", "refs/heads/a\033[2J\tb\nkeep");
    assertThat(output("branch-status --columns=upstream --porcelain done"))
        .isEqualTo("origin/a?[2J?b?keep\n");
  }

  @Test
  void findsTheDefaultBranch() {
    try (RefFilter refs = RefFilter.open(repo.path())) {
      assertThat(refs.view().defaultBranch()).contains(GitText.of("refs/remotes/origin/main"));
      repo.git("symbolic-ref", "--delete", "refs/remotes/origin/HEAD");
      repo.git("symbolic-ref", "HEAD", "refs/heads/topic");
      repo.git("update-ref", "-d", "refs/remotes/origin/main");
      assertThat(refs.view().defaultBranch()).contains(GitText.of("refs/heads/main"));
    }
    repo.git("clone", "-q", "--bare", ".", "../bare");
    try (RefFilter refs = RefFilter.open(directory.resolve("bare"))) {
      assertThat(refs.view().defaultBranch()).contains(GitText.of("refs/heads/topic"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"origin/main", "origin", "origin/m*"})
  void forkedNamesAnUpstream(String upstream) {
    assertThat(output("branch --forked " + upstream)).isEqualTo("* main\n");
    assertThat(output("branch --forked origin/topic --forked " + upstream))
        .isEqualTo("* main\n  topic\n");
  }

  @Test
  void aStarInForkedDoesNotCrossASlash() {
    repo.git("update-ref", "refs/remotes/origin/team/done", "done");
    repo.git("branch", "-q", "-u", "origin/team/done", "done");
    assertThat(output("branch --forked origin/*")).isEqualTo("* main\n  topic\n");
    assertThat(output("branch --forked origin/*/*")).isEqualTo("  done\n");
  }

  @Test
  void aBranchIsIdleUntilItIsMovedOrCheckedOut() throws IOException {
    GitRepo.delete(repo.path().resolve(".git/logs"));
    gitAt("1700000000 +0130", "branch", "fresh", "done");
    gitAt("1700000100 -0500", "checkout", "-q", "island");
    gitAt("1700000200 +0000", "branch", "-f", "fresh", "topic");
    assertThat(output("branch --list fresh island --format=%(updatedate:raw)|%(checkoutdate:raw)"))
        .isEqualTo("1700000200 +0000|\n|1700000100 -0500\n");
    assertThat(output("branch --sort=-checkoutdate --format=%(refname:short)"))
        .startsWith("island\n");
    assertThat(output("branch --idle-since=2023-01-01 --format=%(refname:short)").lines())
        .containsExactly("done", "topic");
    try (RefFilter refs = RefFilter.open(repo.path())) {
      assertThat(refs.find("fresh").orElseThrow().require(Fields.reflog()))
          .map(move -> move.who().name() + " " + move.who().date().offset() + " " + move.message())
          .containsExactly(
              "Committer Z branch: Reset to topic", "Committer +01:30 branch: Created from done");
    }
  }
}
