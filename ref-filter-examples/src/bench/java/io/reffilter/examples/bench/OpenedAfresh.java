package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.RefDatabase;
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

/** The two plainest listings, with opening the repository included. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 1)
public class OpenedAfresh {
  @Param({"names", "default"})
  public String listing;

  private Path directory;
  private String format;

  @Setup
  public void prepare() throws IOException {
    directory = Repositories.withTrackingBranches(true);
    format = listing.equals("names") ? "%(refname)" : "%(objectname) %(objecttype)\t%(refname)";
    assertThat(refFilter()).isEqualTo(git());
  }

  @TearDown
  public void delete() throws IOException {
    Repositories.delete(directory);
  }

  @Benchmark
  public String refFilter() throws IOException {
    return Repositories.printAfresh(directory, RefFormat.parse(format), query -> query);
  }

  @Benchmark
  public String git() {
    return Repositories.git(directory, "for-each-ref", "--format=" + format);
  }

  @Benchmark
  public String jgit() throws IOException {
    try (Repository repository = PlainJGit.open(directory)) {
      return listing.equals("names")
          ? PlainJGit.names(repository, RefDatabase.ALL)
          : PlainJGit.types(repository);
    }
  }
}
