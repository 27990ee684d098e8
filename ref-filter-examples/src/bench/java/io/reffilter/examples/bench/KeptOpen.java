package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A branch page after one new commit, on a repository that stays open. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 1)
public class KeptOpen {
  private static final String PREFIX = "refs/heads/bench/";
  private static final RefFormat PAGE =
      RefFormat.parse("%(refname:short) %(subject) %(upstream:track) %(ahead-behind:HEAD)");

  @Param({"true", "false"})
  public boolean commitGraph;

  @Param({"20", "300"})
  public int size;

  private Path directory;
  private RefFilter refs;
  private Repository jgit;
  private int commits;

  @Setup
  public void open() throws IOException {
    directory = Repositories.withTrackingBranches(commitGraph);
    refs = RefFilter.open(directory);
    jgit = PlainJGit.open(directory);
    assertThat(refFilter()).isEqualTo(git());
  }

  /**
   * The branch moves to a new child of HEAD, so that history is as deep in the last call as in the
   * first.
   */
  @Setup(Level.Invocation)
  public void commit() throws IOException {
    try (ObjectInserter inserter = jgit.newObjectInserter()) {
      CommitBuilder commit = new CommitBuilder();
      commit.setTreeId(jgit.resolve("HEAD^{tree}"));
      commit.setParentId(jgit.resolve("HEAD"));
      commit.setAuthor(new PersonIdent("Author", "author@example.org"));
      commit.setCommitter(commit.getAuthor());
      commit.setMessage("New commit " + commits++);
      RefUpdate update = jgit.updateRef(PREFIX + "0");
      update.setNewObjectId(inserter.insert(commit));
      assertThat(update.forceUpdate()).isIn(RefUpdate.Result.FORCED, RefUpdate.Result.FAST_FORWARD);
    }
  }

  @TearDown
  public void close() throws IOException {
    refs.close();
    jgit.close();
    Repositories.delete(directory);
  }

  @Benchmark
  public String refFilter() throws IOException {
    return Repositories.print(
        PAGE,
        refs.query().matching(PREFIX).sortBy(Fields.committerDate().descending()).limit(size));
  }

  @Benchmark
  public String git() {
    return Repositories.git(
        directory,
        "for-each-ref",
        "--format=" + PAGE,
        "--sort=-committerdate",
        "--count=" + size,
        PREFIX);
  }

  @Benchmark
  public String jgit() throws IOException {
    return PlainJGit.page(jgit, PREFIX, size);
  }
}
