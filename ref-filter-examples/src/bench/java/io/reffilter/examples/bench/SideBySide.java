package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.math.Quantiles;
import io.reffilter.examples.cli.Main;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * Times command lines beside git, with and without mapping, and checks that the outputs are equal.
 * This JVM stays warm but opens the repository for each run; git is a process. The arguments name
 * the rows to run, or all if there are none. It prints a Markdown table of medians in milliseconds.
 */
public final class SideBySide {
  private static final String NAMES = "--format=%(refname)";
  private static final String COUNTS = NAMES + " %(ahead-behind:HEAD)";
  private static final String TRACKING = NAMES + " %(upstream:track)";
  private static final String FEW = "refs/heads/bench/[1-9]";
  private static final String FEW_UPSTREAMS = "refs/remotes/bench/[1-9]";
  private static final String BY_DATE = "small-tracking-by-date";
  private static final int MAX_RUNS = 100;
  private static final long NANOS_PER_CELL = TimeUnit.SECONDS.toNanos(3);

  private record Row(String name, boolean commitGraph, List<String> args) {
    Row(String name, boolean commitGraph, String... args) {
      this(name, commitGraph, List.of(args));
    }
  }

  private static final List<Row> ROWS =
      List.of(
          new Row("names", true, NAMES),
          new Row("default", true),
          new Row(
              "subjects",
              true,
              "--format=%(refname:short) %(objectname:short) %(authordate:iso) %(subject)"),
          new Row(
              "newest-20",
              true,
              "--sort=-committerdate",
              "--count=20",
              "--format=%(refname:short) %(subject)"),
          new Row("merged", true, NAMES, "--merged=HEAD"),
          new Row("contains", true, NAMES, "--contains=HEAD~500"),
          new Row("ahead-behind-50", true, COUNTS, "--count=50", "refs/tags"),
          new Row("ahead-behind-all", true, COUNTS),
          new Row("tracking-300", true, TRACKING, "refs/heads/bench"),
          new Row("is-base", true, NAMES + "%(is-base:HEAD~100)"),
          new Row("describe-100", true, "--format=%(describe)", "--count=100", "refs/heads/bench"),
          new Row("merged-no-graph", false, NAMES, "--merged=HEAD"),
          new Row("contains-no-graph", false, NAMES, "--contains=HEAD~500"),
          new Row("ahead-behind-no-graph", false, COUNTS),
          new Row("small-merged", false, NAMES, "--merged=HEAD", FEW),
          new Row("small-contains", false, NAMES, "--contains=HEAD~500", FEW_UPSTREAMS),
          new Row("small-describe", false, "--format=%(describe)", "refs/heads/bench/1"),
          new Row("small-is-base", false, NAMES + "%(is-base:HEAD~3)", FEW_UPSTREAMS),
          new Row("small-tracking", false, TRACKING, FEW),
          new Row(BY_DATE, false, TRACKING, FEW));

  private interface Command {
    void run(Path output) throws IOException, InterruptedException;
  }

  private SideBySide() {}

  public static void main(String[] wanted) throws IOException, InterruptedException {
    Path withGraph = Repositories.withTrackingBranches(true);
    Path withoutGraph = Repositories.withTrackingBranches(false);
    try {
      System.out.println("| query | git | ours | times faster | ours, without mapping |");
      for (Row row : ROWS) {
        if (wanted.length == 0 || List.of(wanted).contains(row.name())) {
          compare(row, row.commitGraph() ? withGraph : withoutGraph);
        }
      }
    } finally {
      Repositories.delete(withGraph);
      Repositories.delete(withoutGraph);
    }
  }

  private static void compare(Row row, Path repository) throws IOException, InterruptedException {
    Path expected = repository.resolve("expected");
    Path actual = repository.resolve("actual");
    double git = median(output -> runGit(arguments(row, repository, true), output), expected);
    double[] ours = new double[2];
    for (int i = 0; i < ours.length; i++) {
      List<String> args = arguments(row, repository, i == 0);
      ours[i] = median(output -> runOurs(args, output), actual);
      assertThat(Files.mismatch(actual, expected)).as(row.name()).isEqualTo(-1);
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %,.0f | %,.1f | **%.1f** | %,.1f |%n",
        row.name(),
        git,
        ours[0],
        git / ours[0],
        ours[1]);
  }

  private static List<String> arguments(Row row, Path repository, boolean mapping) {
    List<String> args = new ArrayList<>(List.of("-C", repository.toString()));
    args.addAll(List.of("-c", "reffilter.trustDates=" + row.name().equals(BY_DATE)));
    args.addAll(List.of("-c", "reffilter.mmap=" + mapping, "for-each-ref"));
    args.addAll(row.args());
    return args;
  }

  private static void runGit(List<String> args, Path output)
      throws IOException, InterruptedException {
    ProcessBuilder git = new ProcessBuilder(System.getProperty("bench.git", "git"));
    git.command().addAll(args);
    assertThat(git.inheritIO().redirectOutput(output.toFile()).start().waitFor()).isZero();
  }

  private static void runOurs(List<String> args, Path output) throws IOException {
    try (OutputStream out = Files.newOutputStream(output)) {
      assertThat(Main.run(args.toArray(new String[0]), System.in, out, System.err)).isZero();
    }
  }

  /** The first half of the runs warms up. */
  private static double median(Command command, Path output)
      throws IOException, InterruptedException {
    List<Double> millis = new ArrayList<>();
    for (long end = System.nanoTime() + NANOS_PER_CELL;
        millis.size() < MAX_RUNS && System.nanoTime() - end < 0; ) {
      Files.deleteIfExists(output);
      long start = System.nanoTime();
      command.run(output);
      millis.add((System.nanoTime() - start) / 1e6);
    }
    return Quantiles.median().compute(millis.subList(millis.size() / 2, millis.size()));
  }
}
