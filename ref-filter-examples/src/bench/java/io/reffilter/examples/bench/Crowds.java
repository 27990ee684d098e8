package io.reffilter.examples.bench;

import com.google.common.base.Splitter;
import io.reffilter.core.RefFilter;
import io.reffilter.core.ResourceBudget;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

/** Very many instances, and very many packs, each in a 512 MiB heap with the default budget. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class Crowds {
  private static final RefFormat PAGE =
      RefFormat.parse("%(objectname:short) %(subject) %(ahead-behind:HEAD)");

  /**
   * Instances, packs, and commits to a pack. Packs of 600 commits are large enough to be mapped.
   */
  @Param({"10000 20 1", "10000 20 600", "1 50000 1"})
  public String shape;

  private Path directory;
  private int instances;

  /** What the process holds while all instances are open and idle. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Held {
    public long liveMiB;
    public long mappings;
  }

  @Setup
  public void generate() throws IOException {
    List<Integer> numbers = Splitter.on(' ').splitToStream(shape).map(Integer::valueOf).toList();
    instances = numbers.get(0);
    directory = ManyPacks.generated(numbers.get(1), numbers.get(2));
  }

  /** One repository that is opened many times stands for many: instances share nothing else. */
  @Benchmark
  public int openAndQuery(Held held) throws IOException {
    List<RefFilter> open = new ArrayList<>();
    int printed = 0;
    for (int i = 0; i < instances; i++) {
      open.add(RefFilter.open(directory));
      printed += Repositories.print(PAGE, open.get(i).query()).length();
    }
    System.gc();
    held.liveMiB = (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20;
    held.mappings = ResourceBudget.shared().mappings();
    open.forEach(RefFilter::close);
    return printed;
  }
}
