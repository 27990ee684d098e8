package io.reffilter.core.internal.disk.graph;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the commit-graph files open across queries while their stamps stay. Thread-safe. */
public final class GraphFileCache {
  private static final int MAX_ATTEMPTS = 5;

  private final FileCache files;

  /** For each file that is ignored, the reason why. */
  @GuardedBy("this")
  private final Map<String, String> ignored = new LinkedHashMap<>();

  @GuardedBy("this")
  private List<Path> graphFiles = List.of();

  /** Null if the files have to be opened again whatever their stamps. */
  @GuardedBy("this")
  private @Nullable List<@Nullable FileStamp> graphStamps;

  private volatile CommitGraph graph = GraphFiles.EMPTY;

  public GraphFileCache(FileCache files) {
    this.files = files;
  }

  public long heapBytes() {
    return graph.heapBytes();
  }

  /** The graph of the first of these object directories that has one. It may be empty. */
  public CommitGraph current(ObjectFormat format, List<Path> directories, Warnings warnings) {
    CommitGraph found;
    Map<String, String> reasons;
    synchronized (this) {
      refresh(format, directories);
      found = graph;
      reasons = new LinkedHashMap<>(ignored);
    }
    warnings.allSkipped(reasons);
    return found;
  }

  @GuardedBy("this")
  private void refresh(ObjectFormat format, List<Path> directories) {
    // Git may replace the files while they are being opened. That looks like damage, so try again.
    for (int attempt = 0;
        attempt == 0 || (attempt < MAX_ATTEMPTS && !ignored.isEmpty());
        attempt++) {
      try {
        List<Path> located = GraphFiles.locate(directories);
        List<@Nullable FileStamp> stamps = new ArrayList<>();
        for (Path file : located) {
          stamps.add(FileStamp.of(file));
        }
        if (located.equals(graphFiles) && stamps.equals(graphStamps)) {
          return;
        }
        ignored.clear();

        graphFiles = located;
        graphStamps = stamps;
        graph =
            located.isEmpty()
                ? GraphFiles.EMPTY
                : GraphFiles.open(located, stamps, format, files, this::ignore);
      } catch (RepositoryException e) {
        ignored.clear();
        ignore(directories.get(0).resolve("info/commit-graph"), e);
        graph = GraphFiles.EMPTY;
      } catch (QueryCancelledException e) {
        graphStamps = null;
        throw e;
      }
    }
  }

  /** A commit-graph is only a shortcut, so a query can do without one that it cannot read. */
  private synchronized void ignore(Path file, RepositoryException failure) {
    if (ReadFailure.isDamage(failure)) {
      ignored.put(file.toString(), CommitGraph.DAMAGED + ReadFailure.reason(failure));
    } else {
      ignored.put(file.toString(), ReadFailure.reason(failure));
      graphStamps = null;
    }
  }

  /** Stops handing out {@code broken} until its files change. */
  public synchronized void distrust(CommitGraph broken, String reason) {
    if (broken.equals(graph)) {
      graphFiles.forEach(file -> ignored.put(file.toString(), CommitGraph.DAMAGED + reason));

      graph = GraphFiles.EMPTY;
    }
  }
}
