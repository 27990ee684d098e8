package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.internal.storage.dfs.DfsBlockCache;
import org.eclipse.jgit.internal.storage.dfs.DfsBlockCacheConfig;
import org.eclipse.jgit.internal.storage.file.FileRepository;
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
 * A page of the newest refs with ahead-behind, on a host's own kind of repository. That stays open,
 * and each request makes a new {@code RefFilter}.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx3g")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 2, time = 2)
public class ThroughJGit {
  private static final int PAGE_SIZE = 20;
  private static final RefFormat PAGE =
      RefFormat.parse("%(refname) %(subject) %(ahead-behind:HEAD)");

  @Param({"subclass", "dfs"})
  public String storage;

  @Param("refs/remotes/bench/")
  public String prefix;

  private Path directory;
  private Repository repository;

  @Setup
  public void open() throws IOException {
    directory = Repositories.withTrackingBranches(true);
    repository = new FileRepository(directory.toFile()) {};
    if (storage.equals("dfs")) {
      DfsBlockCache.reconfigure(new DfsBlockCacheConfig().setBlockLimit(512 << 20));
      try (Repository files = repository) {
        repository = new PacksAsDfs(files);
      }
    }
    repository.getConfig().setBoolean("core", null, "commitGraph", true);
    assertThat(refFilter()).hasLineCount(PAGE_SIZE).isEqualTo(git());
  }

  @TearDown
  public void delete() throws IOException {
    repository.close();
    Repositories.delete(directory);
  }

  @Benchmark
  public String refFilter() throws IOException {
    try (RefFilter refs = RefFilter.of(repository)) {
      return Repositories.print(
          PAGE,
          refs.query()
              .matching(prefix)
              .sortBy(Fields.committerDate().descending())
              .limit(PAGE_SIZE));
    }
  }

  @Benchmark
  public String git() {
    return Repositories.git(
        directory,
        "for-each-ref",
        "--sort=-committerdate",
        "--count=" + PAGE_SIZE,
        "--format=" + PAGE,
        prefix);
  }

  @Benchmark
  public String jgit() throws IOException {
    return PlainJGit.page(repository, prefix, PAGE_SIZE);
  }
}
