package io.reffilter.examples.bench;

import io.reffilter.core.RefFilter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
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

/** JGit's own walks, on our reader and on JGit's. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 2, time = 1)
public class JGitsWalks {
  @Param({"ours", "jgit"})
  public String reader;

  @Param("org.eclipse.jgit.test")
  public String path;

  private Path directory;
  private Repository jgit;
  private RefFilter refs;
  private ObjectId head;

  @Setup
  public void open() throws IOException {
    directory = Repositories.withTrackingBranches(/* commitGraph= */ false);
    jgit = PlainJGit.open(directory);
    refs = RefFilter.open(directory);
    head = jgit.resolve("HEAD");
  }

  @TearDown
  public void close() throws IOException {
    refs.close();
    jgit.close();
    Repositories.delete(directory);
  }

  private ObjectReader newReader() {
    return reader.equals("ours") ? refs.view().newObjectReader() : jgit.newObjectReader();
  }

  @Benchmark
  public int log() throws IOException {
    return count(TreeFilter.ALL);
  }

  @Benchmark
  public int logOfPath() throws IOException {
    return count(AndTreeFilter.create(PathFilter.create(path), TreeFilter.ANY_DIFF));
  }

  private int count(TreeFilter filter) throws IOException {
    try (ObjectReader objects = newReader();
        RevWalk walk = new RevWalk(objects)) {
      walk.setRetainBody(false);
      walk.setRewriteParents(false);
      walk.setTreeFilter(filter);
      return RevWalkUtils.count(walk, walk.parseCommit(head), null);
    }
  }

  @Benchmark
  public int allFiles() throws IOException {
    try (ObjectReader objects = newReader();
        RevWalk commits = new RevWalk(objects);
        TreeWalk files = new TreeWalk(objects)) {
      files.addTree(commits.parseCommit(head).getTree());
      files.setRecursive(true);
      int count = 0;
      while (files.next()) {
        count++;
      }
      return count;
    }
  }

  @Benchmark
  public void twentyDiffs() throws IOException {
    try (ObjectReader objects = newReader();
        RevWalk walk = new RevWalk(objects);
        DiffFormatter diffs = new DiffFormatter(OutputStream.nullOutputStream())) {
      diffs.setReader(objects, new Config());
      RevCommit commit = walk.parseCommit(head);
      for (int i = 0; i < 20; i++) {
        RevCommit parent = walk.parseCommit(commit.getParent(0));
        diffs.format(parent, commit);
        commit = parent;
      }
    }
  }
}
