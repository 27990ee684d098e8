package io.reffilter.core.internal.repository;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** After any of git's commands, a kept instance answers as a new one does, and as git does. */
class MaintenancePropertyTest {
  private interface Step {
    void run() throws IOException;
  }

  @TempDir Path root;
  private GitRepo repo;
  private Random random;
  private int serial;
  private final List<String> branches = new ArrayList<>();

  static Stream<Arguments> seeds() {
    return GitRepo.objectFormats().stream()
        .flatMap(
            format ->
                IntStream.range(0, Integer.getInteger("seeds", 2))
                    .mapToObj(seed -> Arguments.of(format, seed)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aKeptInstanceFollowsGit(String format, int seed) throws IOException {
    random = new Random(seed);
    repo = GitRepo.init(root.resolve("repo"), format);
    fill();
    GitRepo.copy(repo.path(), root.resolve("backup"));
    List<Map.Entry<String, Step>> steps = new ArrayList<>(steps().entrySet());
    steps.addAll(List.copyOf(steps));
    Collections.shuffle(steps, random);
    List<String> done = new ArrayList<>();
    try (RefFilter mapping = Question.isolated().open(repo.path());
        RefFilter reading =
            Question.isolated().config("reffilter.mmap", "false").open(repo.path())) {
      for (Map.Entry<String, Step> step : steps) {
        done.add(step.getKey());
        step.getValue().run();
        List<String> byGit =
            repo.git(
                    "for-each-ref",
                    "--format=%(refname) %(objectname) %(objectname:short) %(objectsize) %(upstream) %(worktreepath) %(subject)",
                    "refs/heads",
                    "refs/tags",
                    "refs/many/77")
                .lines()
                .toList();
        List<String> merged =
            repo.git("for-each-ref", "--format=%(refname)", "--merged=main~", "refs/heads")
                .lines()
                .toList();
        try (RefFilter fresh = Question.isolated().open(repo.path())) {
          List<String> counts = counts(fresh);
          for (RefFilter filter : List.of(fresh, mapping, reading)) {
            assertThat(
                    Question.rows(
                        filter.query().matching("refs/heads", "refs/tags", "refs/many/77"),
                        Fields.id(),
                        Fields.shortObjectId(),
                        Fields.objectSize(),
                        Fields.upstream(),
                        Fields.worktreePath(),
                        Fields.subject()))
                .as("%s", done)
                .isEqualTo(byGit);
            assertThat(filter.query().branches().mergedInto("main~").list().names())
                .as("%s", done)
                .isEqualTo(merged);
            assertThat(counts(filter)).as("%s", done).isEqualTo(counts);
          }
        }
      }
    }
  }

  private static List<String> counts(RefFilter filter) {
    return Question.rows(
        filter.query().branches(),
        Fields.aheadBehind("main"),
        Fields.upstreamTracking(),
        Fields.diskSize(),
        Fields.isPacked());
  }

  /** Makes the pack, its index, the commit-graph and packed-refs large enough to be mapped. */
  private void fill() throws IOException {
    StringBuilder commits = new StringBuilder();
    for (int i = 0; i < 2400; i++) {
      commits.append(
          "commit refs/heads/main\ncommitter C <c@example.org> "
              + (1_600_000_000 + i)
              + " +0000\ndata <<END\nCommit "
              + i
              + "\nEND\n\n");
    }
    repo.feed(commits.toString(), "fast-import", "--quiet");
    String id = repo.git("rev-parse", "main~9");
    repo.append(
        ".git/packed-refs",
        IntStream.range(0, 300)
            .mapToObj(i -> id + " refs/many/" + i + "/" + "long".repeat(50) + "\n")
            .collect(Collectors.joining()));
    repo.git("pack-refs", "--all");
    repo.git("commit-graph", "write", "--reachable");
    repo.append(".git/config", "[pack]\nwindow = 2\nthreads = 1\n");
    int largestUnmappedFile = 64 << 10;
    assertThat(Files.size(repo.files(".git/objects", ".idx").get(0)))
        .isGreaterThan(largestUnmappedFile);
    assertThat(Files.size(repo.path().resolve(".git/packed-refs")))
        .isGreaterThan(largestUnmappedFile);
  }

  private String someCommit() {
    return "main~" + random.nextInt(4);
  }

  private String newBranch() {
    String name = "dir" + random.nextInt(2) + "/b" + serial++;
    repo.commit(name, someCommit(), "On " + name);
    branches.add(name);
    return name;
  }

  private Map<String, Step> steps() {
    Map<String, Step> steps = new LinkedHashMap<>();
    List<String> commands =
        new ArrayList<>(
            List.of(
                "pack-refs --all",
                "repack -dq",
                "repack -adq",
                "repack -Adq",
                "repack -dq --geometric=2",
                "gc -q --prune=now",
                "prune",
                "commit-graph write --reachable",
                "commit-graph write --reachable --split=no-merge",
                "multi-pack-index write",
                "multi-pack-index expire",
                "multi-pack-index repack"));
    if (repo.offers("multi-pack-index write", "incremental")) {
      commands.add("multi-pack-index write --incremental");
    }
    for (String command : commands) {
      steps.put(
          command,
          () -> {
            repo.commit("main", "main", "Step " + serial++);
            boolean chained =
                Files.exists(
                    repo.path()
                        .resolve(".git/objects/pack/multi-pack-index.d/multi-pack-index-chain"));
            // Git refuses these on a chain.
            if (!(chained && command.matches("multi-pack-index (expire|repack)"))) {
              repo.git(command.split(" ", -1));
            }
          });
    }
    steps.put("branch", this::newBranch);
    steps.put(
        "delete",
        () -> {
          if (!branches.isEmpty()) {
            repo.git(
                "update-ref",
                "-d",
                "refs/heads/" + branches.remove(random.nextInt(branches.size())));
          }
        });
    steps.put(
        "tag",
        () -> repo.git("tag", "-fam", "Tag " + serial++, "v" + random.nextInt(2), someCommit()));
    steps.put("upstream", () -> repo.git("branch", "-u", "main", newBranch()));
    steps.put(
        "abbrev", () -> repo.git("config", "core.abbrev", String.valueOf(4 + random.nextInt(5))));
    steps.put(
        "worktree",
        () -> {
          if (!removeWorktree()) {
            repo.git("worktree", "add", "-qb", "w" + serial++, "../linked", someCommit());
          }
        });
    steps.put(
        "replace",
        () -> {
          String replaced = repo.git("replace", "-l");
          if (replaced.isEmpty()) {
            repo.git("replace", "--graft", "main~2", "main~6");
          } else {
            repo.git("replace", "-d", replaced);
          }
        });
    steps.put(
        "restore",
        () -> {
          removeWorktree();
          Files.move(repo.path(), root.resolve("old"));
          GitRepo.copy(root.resolve("backup"), repo.path());
          GitRepo.delete(root.resolve("backup"));
          Files.move(root.resolve("old"), root.resolve("backup"));
        });
    if (repo.offers("refs", "migrate")) {
      steps.put(
          "migrate",
          () -> {
            removeWorktree();
            boolean tables = Files.exists(repo.path().resolve(".git/reftable"));
            repo.git("refs", "migrate", "--ref-format=" + (tables ? "files" : "reftable"));
          });
    }
    return steps;
  }

  private boolean removeWorktree() {
    boolean exists = Files.exists(root.resolve("linked"));
    if (exists) {
      repo.git("worktree", "remove", "--force", "../linked");
    }
    return exists;
  }
}
