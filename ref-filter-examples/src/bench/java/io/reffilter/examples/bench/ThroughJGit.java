package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.internal.storage.dfs.DfsBlockCache;
import org.eclipse.jgit.internal.storage.dfs.DfsBlockCacheConfig;
import org.eclipse.jgit.internal.storage.dfs.DfsGarbageCollector;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.BatchRefUpdate;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.transport.ReceiveCommand;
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
      try (Repository files = repository) {
        repository = copyToDfs(files);
      }
    }
    repository.getConfig().setBoolean("core", null, "commitGraph", true);
    assertThat(refFilter()).hasLineCount(PAGE_SIZE).isEqualTo(git());
  }

  private Repository copyToDfs(Repository files) throws IOException {
    DfsBlockCache.reconfigure(new DfsBlockCacheConfig().setBlockLimit(512 << 20));
    InMemoryRepository dfs = new InMemoryRepository(new DfsRepositoryDescription("bench"));
    try (DirectoryStream<Path> packs =
            Files.newDirectoryStream(directory.resolve("objects/pack"), "*.pack");
        ObjectInserter inserter = dfs.newObjectInserter();
        RevWalk walk = new RevWalk(dfs)) {
      for (Path pack : packs) {
        try (InputStream in = Files.newInputStream(pack)) {
          inserter.newPackParser(in).parse(NullProgressMonitor.INSTANCE);
        }
      }
      inserter.flush();
      BatchRefUpdate batch = dfs.getRefDatabase().newBatchUpdate();
      for (Ref ref : files.getRefDatabase().getRefsByPrefix("refs/")) {
        batch.addCommand(new ReceiveCommand(ObjectId.zeroId(), ref.getObjectId(), ref.getName()));
      }
      batch.execute(walk, NullProgressMonitor.INSTANCE);
    }
    dfs.updateRef("HEAD").link(files.getFullBranch());
    DfsGarbageCollector collector = new DfsGarbageCollector(dfs).setWriteCommitGraph(true);
    collector.getPackConfig().setBuildBitmaps(false);
    collector.getPackConfig().setDeltaCompress(false);
    collector.pack(NullProgressMonitor.INSTANCE);
    return dfs;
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
