package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.DescribeOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Small questions to short and long histories without a commit-graph, opening included. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class FreshClone {
  private static final int BRANCHES = 9;

  @Param({"100000", "1000000"})
  public int commits;

  @Param({"merged", "contains", "describe", "is-base", "ahead-behind", "ahead-behind-by-date"})
  public String question;

  private Path directory;

  /** Branches on the latest commits, and a tag on every hundredth of the main line. */
  @Setup
  public void prepare() throws IOException {
    Path source = Repositories.generated(commits);
    directory = Files.createTempDirectory(Repositories.HOME, "clone");
    Repositories.git(directory, "init", "-q", "--bare", "-b", "main");
    Files.writeString(
        directory.resolve("objects/info/alternates"), source.resolve("objects") + "\n");
    Repositories.git(directory, "config", "core.commitGraph", "false");
    List<String> recent = Repositories.git(source, "rev-list", "-100", "HEAD").lines().toList();
    Repositories.git(directory, "update-ref", "HEAD", recent.get(0));
    for (int i = 1; i <= BRANCHES; i++) {
      Repositories.git(directory, "branch", "topic/" + i, recent.get(10 * i));
    }
    for (int i = 1; i <= 12; i++) {
      Repositories.git(directory, "tag", "v" + i, "HEAD~" + 100 * i);
    }
    assertThat(refFilter()).hasSize(BRANCHES);
  }

  @TearDown
  public void delete() throws IOException {
    Repositories.delete(directory);
  }

  @Benchmark
  public List<?> refFilter() {
    Field<?> field =
        switch (question) {
          case "merged" -> Fields.isMergedInto("HEAD");
          case "contains" -> Fields.contains("HEAD~500");
          case "describe" -> Fields.describe(DescribeOptions.defaults().withLightweightTags(true));
          case "is-base" -> Fields.isBase("HEAD~3");
          default -> Fields.aheadBehind("HEAD");
        };
    try (RefFilter refs =
        RefFilter.builder().trustDates(question.endsWith("by-date")).open(directory)) {
      return refs.query().matching("refs/heads/topic").list().stream()
          .map(ref -> ref.find(field))
          .toList();
    }
  }
}
