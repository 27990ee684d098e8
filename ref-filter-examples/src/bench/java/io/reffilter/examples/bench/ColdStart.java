package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Whole processes that list a small repository's branches, beside a Java program that does nothing.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 3, time = 2)
public class ColdStart {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String LAUNCHER = Path.of("../ref-filter").toAbsolutePath().toString();

  private Path directory;

  /** The program that does nothing. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  @Setup
  public void prepare() throws IOException {
    directory = Files.createTempDirectory("cold-start");
    TestRepo.onDisk(directory).withEverydayHistory().close();
    assertThat(launcher()).isEqualTo(git());
  }

  @TearDown
  public void delete() throws IOException {
    Repositories.delete(directory);
  }

  @Benchmark
  public String emptyJava() {
    return Programs.succeed(
        directory,
        "",
        JAVA,
        "-cp",
        Path.of("target/test-classes").toAbsolutePath().toString(),
        Empty.class.getName());
  }

  @Benchmark
  public String launcher() {
    return Programs.succeed(directory, "", LAUNCHER, "branch");
  }

  @Benchmark
  public String git() {
    return Repositories.git(directory, "branch");
  }

  @Benchmark
  public String jgit() {
    return Programs.succeed(
        directory,
        "",
        JAVA,
        "-cp",
        System.getProperty("java.class.path"),
        PlainJGit.class.getName(),
        ".git");
  }
}
