package io.reffilter.examples.bench;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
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
 * Lists, sorts and counts all refs of a generated repository, opened afresh in a 512 MiB heap. Git
 * and JGit take no part: for both, the work is refs times commits.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 2, time = 4)
@Measurement(iterations = 4, time = 4)
public class Growth {
  private static final RefFormat COUNTS = RefFormat.parse("%(refname) %(ahead-behind:HEAD)");

  /** Whether names say nothing about age, so that sorting moves every ref far. */
  @Param({"false", "true"})
  public boolean shuffled;

  /** The number of commits, and of refs. */
  @Param({"100000", "1000000"})
  public int size;

  private Path directory;

  /**
   * The heap that is live while a result is held. JMH adds it up over the iterations, of which
   * there is one.
   */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Heap {
    public long liveMiB;
  }

  @Setup
  public void generate() throws IOException {
    directory = shuffled ? Repositories.shuffled(size) : Repositories.generated(size);
  }

  @Benchmark
  public RefArray time() throws IOException {
    try (RefFilter refs = RefFilter.open(directory)) {
      RefArray all = refs.query().sortBy(Fields.committerDate().descending()).list();
      COUNTS.write(all, OutputStream.nullOutputStream());
      return all;
    }
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-Xmx512m")
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 1)
  public int memory(Heap heap) throws IOException {
    RefArray all = time();
    System.gc();
    heap.liveMiB = (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20;
    return all.size();
  }
}
