package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.BranchTrackingStatus;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One branch against its upstream, without a commit-graph, with opening the repository included.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
public class OneBranch {
  private static final RefFormat TRACKING = RefFormat.parse("%(upstream:track)");

  /** The first is even with its upstream, and the second a little behind. */
  @Param({"refs/heads/bench/0", "refs/heads/bench/1"})
  public String branch;

  private Path directory;

  @Setup
  public void prepare() throws IOException {
    directory = Repositories.withTrackingBranches(false);
    assertThat(refFilter()).isEqualTo(git());
  }

  @TearDown
  public void delete() throws IOException {
    Repositories.delete(directory);
  }

  @Benchmark
  public String refFilter() throws IOException {
    return Repositories.printAfresh(directory, TRACKING, query -> query.matching(branch));
  }

  @Benchmark
  public String git() {
    return Repositories.git(directory, "for-each-ref", "--format=" + TRACKING, branch);
  }

  @Benchmark
  public BranchTrackingStatus jgit() throws IOException {
    try (Repository repository = PlainJGit.open(directory)) {
      return BranchTrackingStatus.of(repository, branch);
    }
  }
}
