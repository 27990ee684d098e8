package io.reffilter.core.internal.answers.landing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Landing;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Branches that landed without a merge. Each commit is a branch named like it. */
class LandedTest {
  private static final String LINES = "1\n2\n3\n4\n5\n6\n7\n8\n";

  @TempDir Path directory;
  private GitRepo repo;

  private void init(String objectFormat) throws IOException {
    repo = GitRepo.init(directory, objectFormat);
    commit("root", "", "dir/file=" + LINES);
  }

  /**
   * An edit is {@code path=content}, with a leading {@code +} for an executable, or a path to
   * delete.
   */
  private static String importOf(String name, String parent, List<String> edits) {
    StringBuilder text =
        new StringBuilder(
            "commit refs/heads/"
                + name
                + "\ncommitter C <c@example.org> 1 +0000\ndata <<E\n"
                + name
                + "\nE\n");
    text.append(parent.isEmpty() ? "" : "from refs/heads/" + parent + "^0\n");
    for (String edit : edits) {
      String[] parts = edit.replaceFirst("^\\+", "").split("=", 2);
      text.append(
          parts.length == 1
              ? "D " + edit + "\n"
              : "M %s inline %s\ndata %d\n%s\n"
                  .formatted(
                      edit.startsWith("+") ? "755" : "644", parts[0], parts[1].length(), parts[1]));
    }
    return text.toString();
  }

  private void commit(String name, String parent, String... edits) {
    repo.feed(importOf(name, parent, List.of(edits)), "fast-import", "--quiet");
  }

  private String id(String revision) {
    return repo.git("rev-parse", revision).strip();
  }

  private void assertLanded(String branch, String base, Landing.Kind kind, String... as) {
    Landing expected =
        kind == null
            ? null
            : Landing.of(kind, Stream.of(as).map(this::id).map(GitId::parse).toList());
    try (RefFilter refs = RefFilter.open(directory)) {
      assertThat(refs.revisions(branch).get(0).get(Fields.landed(base)))
          .as(branch)
          .isEqualTo(expected);
      RefQuery query = refs.query().named(List.of("refs/heads/" + branch));
      assertThat(query.landedIn("root", base).list()).hasSize(kind == null ? 0 : 1);
      assertThat(query.notLandedIn(base).list()).hasSize(kind == null ? 1 : 0);
    }
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void tellsEachWay(String objectFormat) throws IOException {
    init(objectFormat);
    commit("a", "root", "a=a");
    commit("b", "a", "b=b");
    commit("c", "b", "c=c");
    commit("d", "c", "d=d");
    commit("open", "d", "e=e");
    commit("empty", "root");
    commit("ab2", "root", "a=a", "b=b");
    commit("empty2", "ab2");
    commit("c2", "empty2", "c=c");
    commit("d2", "c2", "d=d");
    commit("main", "d2", "a=later", "d");
    commit("onlyC", "root", "c=c");
    commit("thenD", "onlyC", "d=d");
    assertLanded("c2", "main", Landing.Kind.MERGED, "c2");
    assertLanded("b", "main", Landing.Kind.SQUASHED, "ab2");
    assertLanded("thenD", "main", Landing.Kind.REBASED, "c2", "d2");
    assertLanded("d", "main", Landing.Kind.SQUASHED, "ab2", "c2", "d2");
    assertLanded("open", "main", null);
    assertLanded("empty", "main", null);
  }

  @Test
  void neitherAnotherPlaceNorAnotherModeNorACommitOfItsOwnCounts() throws IOException {
    init("sha1");
    commit("elsewhere", "root", "dir/file=" + LINES.replace("2\n", "2\nnew\n"));
    commit("executable", "root", "+dir/file=" + LINES.replace("6\n", "6\nnew\n"));
    commit("added", "root", "dir/file=" + LINES.replace("6\n", "6\nnew\n"));
    commit("main", "added", "dir/file=" + LINES);
    commit("again", "main", "dir/file=" + LINES.replace("6\n", "6\nnew\n"));
    for (String branch : List.of("elsewhere", "executable", "again")) {
      assertLanded(branch, "main", null);
    }
  }

  @Test
  void whatCannotBeSeenHasNotLandedAndIsWarnedOf() throws IOException {
    init("sha1");
    commit("topic", "root", "dir/file=" + LINES + "end");
    commit("moved", "root", "dir/file=start\n" + LINES);
    commit("main", "moved", "dir/file=start\n" + LINES + "end");
    try (Repository subclass =
            new FileRepository(
                directory.resolve(repo.git("rev-parse", "--git-dir").strip()).toFile()) {};
        RefFilter refs = RefFilter.of(subclass)) {
      assertThat(refs.revisions("topic").get(0).get(Fields.landed("main"))).hasToString("squashed");
    }
    GitRepo.delete(repo.fileOf(id("moved:dir/file")));
    assertDoubt("cannot tell whether refs/heads/topic has landed");
    repo.append(repo.git("rev-parse", "--git-path", "shallow").strip(), id("moved") + "\n");
    assertDoubt("shallow");
  }

  @Test
  void linesWithEqualHashesAreToldApart() throws IOException {
    init("sha1");
    commit("fork", "root", "file=BB\n" + LINES + "Aa\n");
    commit("topic", "fork", "file=BB\n" + LINES + "BB\n");
    commit("moved", "fork", "file=start\nBB\n" + LINES + "Aa\n");
    commit("main", "moved", "file=start\nBB\n" + LINES + "BB\n");
    assertLanded("topic", "main", Landing.Kind.SQUASHED, "main");
  }

  @Test
  void eachOfManyBranchesIsHeldAgainstOnlyWhatItLacks() throws IOException {
    init("sha1");
    int branches = 150;
    StringBuilder commits = new StringBuilder(importOf("base0", "root", List.of()));
    for (int i = 1; i <= branches; i++) {
      // The odd ones redo, after a revert, a change that they already have.
      commits
          .append(importOf("done" + i, "base" + (i - 1), List.of(i + "=text")))
          .append(importOf("base" + i, "done" + i, List.of(String.valueOf(i))))
          .append(importOf("topic/" + i, "base" + (i % 2 == 0 ? i - 1 : i), List.of(i + "=text")));
    }
    repo.feed(commits.toString().replace("^0", ""), "fast-import", "--quiet");
    try (RefFilter refs = RefFilter.open(directory)) {
      assertThat(refs.query().matching("refs/heads/topic").landedIn("base" + branches).list())
          .hasSize(branches / 2)
          .allMatch(ref -> ref.name().matches(".*[02468]"));
    }
  }

  @Test
  void aFileTooLargeToMergeHasNotLandedAndIsWarnedOf() throws IOException {
    init("sha1");
    String large = LINES + "x".repeat(4 << 20) + "\n" + LINES;
    commit("fork", "root", "large=" + large);
    commit("topic", "fork", "large=" + large + "end");
    commit("moved", "fork", "large=start\n" + large);
    commit("main", "moved", "large=start\n" + large + "end");
    assertDoubt("over the limit of 4194304 bytes");
  }

  @Test
  void aLongSearchIsReportedAndCanBeCancelled() throws IOException {
    init("sha1");
    commit("topic", "root", "topic=1");
    commit("main", "root");
    repo.feed(
        IntStream.range(0, 1500)
            .mapToObj(i -> importOf("main", i == 0 ? "main" : "", List.of("file=" + i)))
            .collect(Collectors.joining()),
        "fast-import",
        "--quiet");
    List<String> tasks = new ArrayList<>();
    ProgressMonitor cancelsTheSearch =
        new EmptyProgressMonitor() {
          @Override
          public void beginTask(String title, int total) {
            tasks.add(title);
          }

          @Override
          public boolean isCancelled() {
            return tasks.contains("Looking for landed changes");
          }
        };
    try (RefFilter refs = RefFilter.open(directory)) {
      RefQuery landed = refs.query().matching("refs/heads/topic").landedIn("main");
      assertThatThrownBy(landed.withProgress(cancelsTheSearch)::list)
          .isInstanceOf(QueryCancelledException.class);
      assertThat(landed.list()).isEmpty();
    }
  }

  @Test
  void treesThatNameTooManyPathsOrAreMalformedLeaveOnlyTheirRefInDoubt() throws IOException {
    init("sha1");
    commit("main", "root", "a=a");
    String tree = id("root^{tree}");
    for (int level = 0; level < 15; level++) {
      tree =
          repo.feed(
              "040000 tree %1$s\ta%2$s\n040000 tree %1$s\tb%2$s\n".formatted(tree, "d".repeat(250)),
              "mktree");
    }
    repo.git("branch", "topic", repo.git("commit-tree", "-m", "Bomb", "-p", "root", tree));
    assertDoubt("paths that tree");
    String malformed =
        repo.feed("nonsense", "hash-object", "-w", "-t", "tree", "--literally", "--stdin");
    repo.git(
        "update-ref",
        "refs/heads/topic",
        repo.git("commit-tree", "-m", "Bad", "-p", "root", malformed));
    assertDoubt("malformed");
  }

  private static String randomLines(String first, int seed) {
    return first
        + "\nkeep\nkeep too\n"
        + new Random(seed)
            .ints(40_000, 0, 100)
            .mapToObj(i -> i + "\n")
            .collect(Collectors.joining());
  }

  @Test
  void aLongMergeCanBeCancelledAndIsGivenUp() throws IOException {
    init("sha1");
    commit("fork", "root", "data=" + randomLines("top", 1));
    commit("topic", "fork", "data=" + randomLines("top", 2));
    commit("moved", "fork", "data=" + randomLines("TOP", 1));
    commit("main", "moved", "data=" + randomLines("TOP", 2));
    ProgressMonitor cancelsTheDiff =
        new EmptyProgressMonitor() {
          @Override
          public boolean isCancelled() {
            return StackWalker.getInstance()
                .walk(
                    frames -> frames.anyMatch(frame -> frame.getClassName().contains("MyersDiff")));
          }
        };
    try (RefFilter refs = RefFilter.open(directory)) {
      assertThatThrownBy(refs.query().landedIn("main").withProgress(cancelsTheDiff)::list)
          .isInstanceOf(QueryCancelledException.class);
    }
    assertDoubt("comparisons of lines");
  }

  @Test
  void aRunIsLookedForOnlyUpToItsLimit() throws IOException {
    init("sha1");
    commit("main", "root", "count=main");
    commit("topic", "root", "count=0");
    repo.feed(
        IntStream.rangeClosed(1, 250)
            .mapToObj(i -> importOf("topic", i == 1 ? "topic" : "", List.of("count=" + i)))
            .collect(Collectors.joining()),
        "fast-import",
        "--quiet");
    assertDoubt("over the limit of 250");
  }

  private void assertDoubt(String warning) {
    try (RefFilter refs = RefFilter.open(directory)) {
      RefArray topic = refs.revisions("topic");
      assertThat(topic.get(0).find(Fields.landed("main"))).isEmpty();
      assertThat(topic.warnings()).anyMatch(given -> given.message().contains(warning));
    }
  }

  private static List<String> randomEdits(Random random, String side) {
    List<String> edits = new ArrayList<>();
    for (String path : List.of("dir/file", "other")) {
      String line = (1 + random.nextInt(8)) + "\n";
      String content =
          LINES.replace(
              line, List.of("", side + "\n", line + side + "\n", "both\n").get(random.nextInt(4)));
      int choice = random.nextInt(10);
      if (choice < 8) {
        edits.add(choice == 0 ? path : (choice == 1 ? "+" : "") + path + "=" + content);
      }
    }
    return edits;
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void agreesWithMergeTree(String objectFormat) throws IOException {
    init(objectFormat);
    commit("fork", "root", "other=" + LINES);
    Random random = new Random(15);
    int rounds = 60;
    repo.feed(
        IntStream.range(0, rounds)
            .mapToObj(
                i ->
                    importOf("topic" + i, "fork", randomEdits(random, "topic"))
                        + importOf("base" + i, "fork", randomEdits(random, "base")))
            .collect(Collectors.joining()),
        "fast-import",
        "--quiet");
    List<Boolean> verdicts = new ArrayList<>();
    try (RefFilter refs = RefFilter.open(directory)) {
      for (int i = 0; i < rounds; i++) {
        Programs.Result merged =
            Programs.run(
                directory,
                Map.of(),
                "",
                "git",
                "merge-tree",
                "--write-tree",
                "base" + i,
                "topic" + i);
        String tree = merged.outIf(0, 1).lines().findFirst().orElseThrow();
        String squash =
            repo.git(
                    "-c",
                    "user.name=C",
                    "-c",
                    "user.email=c@example.org",
                    "commit-tree",
                    "-m",
                    "Squash",
                    "-p",
                    "base" + i,
                    tree)
                .strip();
        boolean applied =
            merged.status() == 0
                && !tree.equals(refs.view().resolveId("base" + i + "^{tree}").name());
        Optional<Landing> landing = refs.revisions("topic" + i).get(0).find(Fields.landed(squash));
        assertThat(
                landing
                    .filter(found -> found.commits().equals(List.of(GitId.parse(squash))))
                    .isPresent())
            .as("round %d", i)
            .isEqualTo(applied);
        verdicts.add(applied);
      }
    }
    for (boolean verdict : List.of(true, false)) {
      assertThat(Collections.frequency(verdicts, verdict))
          .as("a sixth of the rounds give %s, or the comparison proves little", verdict)
          .isGreaterThanOrEqualTo(rounds / 6);
    }
  }
}
