package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.Repository;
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
import org.openjdk.jmh.annotations.Warmup;

/**
 * Small questions to generated repositories with as many refs as commits, opened afresh in a 512
 * MiB heap.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 1)
public class Scale {
  private static final RefFormat NAMES = RefFormat.parse("%(refname)");
  private static final RefFormat COUNTS = RefFormat.parse("%(refname) %(ahead-behind:HEAD)");
  private static final String THOUSAND_REFS = "refs/changes/0050/";

  @Param({"100000", "1000000"})
  public int commits;

  private Path directory;
  private String tenNearTheTip;

  @Setup
  public void generate() throws IOException {
    directory = Repositories.generated(commits);
    tenNearTheTip = "refs/changes/%04d/99".formatted(commits / 1000 - 1);
    assertThat(nearTheTip()).isEqualTo(nearTheTipInGit());
  }

  @Benchmark
  public String firstTen() throws IOException {
    return Repositories.printAfresh(directory, NAMES, query -> query.limit(10));
  }

  @Benchmark
  public String firstTenInGit() {
    return Repositories.git(directory, "for-each-ref", "--format=" + NAMES, "--count=10");
  }

  @Benchmark
  public String prefix() throws IOException {
    return Repositories.printAfresh(directory, NAMES, query -> query.matching(THOUSAND_REFS));
  }

  @Benchmark
  public String prefixInGit() {
    return Repositories.git(directory, "for-each-ref", "--format=" + NAMES, THOUSAND_REFS);
  }

  @Benchmark
  public String prefixInJGit() throws IOException {
    try (Repository repository = PlainJGit.open(directory)) {
      return PlainJGit.names(repository, THOUSAND_REFS);
    }
  }

  @Benchmark
  public String nearTheTip() throws IOException {
    return Repositories.printAfresh(
        directory, COUNTS, query -> query.matching(tenNearTheTip + "*"));
  }

  @Benchmark
  public String nearTheTipInGit() {
    return Repositories.git(directory, "for-each-ref", "--format=" + COUNTS, tenNearTheTip + "*");
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-Xmx2g")
  public String nearTheTipInJGit() throws IOException {
    try (Repository repository = PlainJGit.open(directory)) {
      return PlainJGit.page(repository, tenNearTheTip, 10);
    }
  }
}
