package io.reffilter.examples.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.ObjectArrays;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.fixtures.Programs;
import io.reffilter.format.RefFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the repositories that the benchmarks run on, under {@code target/bench}. */
final class Repositories {
  static final int TRACKING_BRANCHES = 300;

  static final Path HOME = Path.of("target/bench").toAbsolutePath();
  private static final int DEFAULT_COMMITS = 100_000;

  private Repositories() {}

  /** The git to compare with, which needs to be 2.41 or later. */
  static String git(Path repository, String... args) {
    return Programs.succeed(
        repository, "", ObjectArrays.concat(System.getProperty("bench.git", "git"), args));
  }

  /**
   * A bare repository with a commit-graph and a ref on every commit: a main line with short topics,
   * which fork up to 200 commits back and of which four in five are merged. It is kept for later
   * runs.
   */
  static Path generated(int commits) throws IOException {
    Path repository = HOME.resolve("generated-" + commits + ".git");
    if (Files.exists(repository.resolve("objects/info/commit-graph"))) {
      return repository;
    }
    git(Files.createDirectories(repository), "init", "-q", "--bare", "-b", "main");
    Programs.succeed(
        repository,
        importStream(commits),
        "git",
        "fast-import",
        "--quiet",
        "--force",
        "--export-marks=marks");
    writeChangeRefs(repository, idsOfMarks(repository));
    git(repository, "commit-graph", "write", "--reachable");
    return repository;
  }

  /**
   * Like {@link #generated}, and on its objects, but with the commits dealt to the names at random.
   */
  static Path shuffled(int commits) throws IOException {
    Path source = generated(commits);
    Path repository = HOME.resolve("shuffled-" + commits + ".git");
    git(Files.createDirectories(repository), "init", "-q", "--bare", "-b", "main");
    Files.writeString(
        repository.resolve("objects/info/alternates"), source.resolve("objects") + "\n");
    List<String> ids = idsOfMarks(source);
    git(repository, "update-ref", "HEAD", ids.get(ids.size() - 1));
    Collections.shuffle(ids, new Random(1));
    writeChangeRefs(repository, ids);
    return repository;
  }

  private static List<String> idsOfMarks(Path repository) throws IOException {
    try (Stream<String> marks = Files.lines(repository.resolve("marks"))) {
      return marks
          .map(line -> line.substring(line.indexOf(' ') + 1))
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  private static void writeChangeRefs(Path repository, List<String> ids) throws IOException {
    try (Writer refs = Files.newBufferedWriter(repository.resolve("packed-refs"))) {
      refs.write("# pack-refs with: sorted \n");
      for (int i = 0; i < ids.size(); i++) {
        refs.write(ids.get(i) + " refs/changes/%04d/%03d\n".formatted(i / 1000, i % 1000));
      }
    }
  }

  private static String importStream(int commits) {
    StringBuilder stream = new StringBuilder();
    Random random = new Random(1);
    List<Integer> mainLine = new ArrayList<>(List.of(appendCommit(stream, 1, 0, 0)));
    for (int mark = 1; mark < commits; ) {
      int topic =
          mainLine.get(mainLine.size() - 1 - random.nextInt(Math.min(mainLine.size(), 200)));
      for (int left = 1 + random.nextInt(5); left > 0 && mark < commits - 1; left--) {
        topic = appendCommit(stream, ++mark, topic, 0);
      }
      mainLine.add(
          appendCommit(
              stream,
              ++mark,
              mainLine.get(mainLine.size() - 1),
              random.nextInt(5) == 0 ? 0 : topic));
    }
    return stream.toString();
  }

  private static int appendCommit(StringBuilder stream, int mark, int parent, int merged) {
    String message = "Change " + mark;
    stream
        .append("commit refs/heads/main\nmark :")
        .append(mark)
        .append("\ncommitter C <c@example.org> ")
        .append(1_500_000_000L + 60L * mark)
        .append(" +0000\ndata ")
        .append(message.length())
        .append('\n')
        .append(message)
        .append('\n')
        .append(parent == 0 ? "" : "from :" + parent + "\n")
        .append(merged == 0 ? "" : "merge :" + merged + "\n");
    return mark;
  }

  /**
   * A new bare repository on the packs and refs of {@code -Dbench.repo}, or of a generated one,
   * with branches under {@code refs/heads/bench} that track HEAD's recent ancestors. The source is
   * only read.
   */
  static Path withTrackingBranches(boolean commitGraph) throws IOException {
    Path source = source();
    Path copy = Files.createTempDirectory(Files.createDirectories(HOME), "copy");
    git(copy, "init", "-q", "--bare", "-b", git(source, "symbolic-ref", "--short", "HEAD").strip());
    try (DirectoryStream<Path> packs =
        Files.newDirectoryStream(
            source.resolve(git(source, "rev-parse", "--git-path", "objects/pack").strip()),
            "*.{pack,idx,rev}")) {
      for (Path file : packs) {
        Files.createSymbolicLink(
            copy.resolve("objects/pack").resolve(file.getFileName()), file.toAbsolutePath());
      }
    }
    StringBuilder refs =
        new StringBuilder(git(source, "for-each-ref", "--format=%(objectname) %(refname)"));
    StringBuilder config =
        new StringBuilder("[remote \"bench\"]\nfetch = +refs/heads/*:refs/remotes/bench/*\n");
    List<String> recent =
        git(source, "rev-list", "-" + 10 * TRACKING_BRANCHES, "HEAD").lines().toList();
    List<String> mainLine =
        git(source, "rev-list", "-" + TRACKING_BRANCHES, "--first-parent", "HEAD").lines().toList();
    for (int i = 0; i < TRACKING_BRANCHES; i++) {
      refs.append(
          "%s refs/heads/bench/%d\n%s refs/remotes/bench/%d\n"
              .formatted(
                  recent.get(10 * i % recent.size()), i, mainLine.get(i % mainLine.size()), i));
      config.append(
          "[branch \"bench/%d\"]\nremote = bench\nmerge = refs/heads/%d\n".formatted(i, i));
    }
    Files.writeString(copy.resolve("packed-refs"), refs, ISO_8859_1);
    Files.writeString(copy.resolve("config"), config, StandardOpenOption.APPEND);
    git(copy, "pack-refs", "--all");
    if (commitGraph) {
      git(copy, "commit-graph", "write", "--reachable");
    }
    return copy;
  }

  static Path source() throws IOException {
    String given = System.getProperty("bench.repo", "");
    return given.isEmpty() ? generated(DEFAULT_COMMITS) : Path.of(given);
  }

  /**
   * A new bare repository with the source's own refs, its objects as an alternate, and a
   * commit-graph.
   */
  static Path mirror() throws IOException {
    Path copy = Files.createTempDirectory(Files.createDirectories(HOME), "mirror");
    git(copy, "clone", "-q", "--mirror", "--shared", source().toString(), ".");
    git(copy, "commit-graph", "write", "--reachable");
    return copy;
  }

  static void delete(Path repository) throws IOException {
    MoreFiles.deleteRecursively(repository, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  /** Opens the repository for this one query. */
  static String printAfresh(Path repository, RefFormat format, UnaryOperator<RefQuery> refine)
      throws IOException {
    try (RefFilter refs = RefFilter.open(repository)) {
      return print(format, refine.apply(refs.query()));
    }
  }

  static String print(RefFormat format, RefQuery query) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(query, out);
    return out.toString(ISO_8859_1);
  }
}
