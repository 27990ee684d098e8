package io.reffilter.core.internal.history.index;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps one {@link CommitIndex} across queries while it is valid and small enough. Thread-safe. */
public final class IndexCache {
  private static final int MAX_ATTEMPTS = 5;
  private static final String JGIT_GRAPH = "JGit's commit-graph";
  private static final String DAMAGED = "this commit-graph is damaged: ";

  private final FileCache files;
  private final long maxBytes;

  /** For each file that is ignored, the reason why. */
  @GuardedBy("this")
  private final Map<String, String> ignored = new LinkedHashMap<>();

  @GuardedBy("this")
  private List<?> overrides = List.of();

  @GuardedBy("this")
  private List<Path> graphFiles = List.of();

  /** Null if the files have to be opened again whatever their stamps. */
  @GuardedBy("this")
  private @Nullable List<@Nullable FileStamp> graphStamps;

  /**
   * Set when the graph has turned out damaged. Its files are then not opened again until their
   * stamps change, even if they are too young for a stamp to be trusted.
   */
  @GuardedBy("this")
  private boolean distrusted;

  /** The graph that JGit offered last, whether or not it could be used. */
  @GuardedBy("this")
  private @Nullable Object jgitGraph;

  private volatile CommitGraph graph = GraphFiles.EMPTY;
  private volatile @Nullable CommitIndex index;

  public IndexCache(FileCache files, long maxBytes) {
    this.files = files;
    this.maxBytes = maxBytes;
  }

  public long heapBytes() {
    CommitIndex known = index;
    return graph.heapBytes() + (known == null ? 0 : known.bytes());
  }

  /**
   * The index for the repository as it is now. A commit-graph records the true parents, so it is
   * not used if grafts or replace refs override any.
   */
  public CommitIndex current(
      ObjectFormat format,
      @Nullable ObjectStore graphSource,
      Map<GitId, List<GitId>> grafts,
      Map<GitId, GitId> replacements,
      Warnings warnings) {
    ObjectStore source = grafts.isEmpty() && replacements.isEmpty() ? graphSource : null;
    Object offered = source == null ? null : offeredBy(source, warnings);
    List<Path> directories = source == null ? List.of() : source.directories();
    CommitIndex found;
    Map<String, String> reasons;
    synchronized (this) {
      if (!overrides.equals(List.of(format, grafts, replacements))) {
        overrides = List.of(format, grafts, replacements);
        index = null;
        graphStamps = null;
      }
      if (offered != null) {
        refreshJGitGraph(offered);
      } else {
        jgitGraph = null;
        refreshGraph(format, directories);
      }
      CommitIndex known = index;
      found = known != null ? known : new CommitIndex(format, graph, grafts);
      index = found;
      reasons = new LinkedHashMap<>(ignored);
    }
    warnings.allSkipped(reasons);
    return found;
  }

  /** This may read a file or call a host's code, and so runs outside the lock. */
  private static @Nullable Object offeredBy(ObjectStore source, Warnings warnings) {
    try {
      return source.jgitCommitGraph();
    } catch (RepositoryException e) {
      warnings.skipped(JGIT_GRAPH, ReadFailure.reason(e));
      return null;
    }
  }

  /** JGit offers a new object whenever the file changes, so the same object is still current. */
  @GuardedBy("this")
  private void refreshJGitGraph(Object offered) {
    if (!offered.equals(jgitGraph)) {
      jgitGraph = offered;
      graphStamps = null;
      ignored.clear();
      try {
        use(new JGitGraph(offered));
      } catch (DamagedGraphException e) {
        ignored.put(JGIT_GRAPH, DAMAGED + e.getMessage());
        use(GraphFiles.EMPTY);
      }
    }
  }

  @GuardedBy("this")
  private void refreshGraph(ObjectFormat format, List<Path> directories) {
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
        if (isCurrent(located, stamps)) {
          return;
        }
        ignored.clear();
        distrusted = false;
        graphFiles = located;
        graphStamps = stamps;
        use(
            located.isEmpty()
                ? GraphFiles.EMPTY
                : GraphFiles.open(located, stamps, format, files, this::ignore));
      } catch (RepositoryException e) {
        ignored.clear();
        ignore(directories.get(0).resolve("info/commit-graph"), e);
        use(GraphFiles.EMPTY);
      } catch (QueryCancelledException e) {
        graphStamps = null;
        throw e;
      }
    }
  }

  @GuardedBy("this")
  private boolean isCurrent(List<Path> located, List<@Nullable FileStamp> stamps) {
    boolean same = graphStamps != null && located.equals(graphFiles);
    for (int i = 0; same && i < stamps.size(); i++) {
      FileStamp then = requireNonNull(graphStamps).get(i);
      same =
          then == null
              ? stamps.get(i) == null
              : distrusted ? then.equals(stamps.get(i)) : then.vouchesFor(stamps.get(i));
    }
    return same;
  }

  /** A commit-graph is only a shortcut, so a query can do without one that it cannot read. */
  private synchronized void ignore(Path file, RepositoryException failure) {
    if (ReadFailure.isDamage(failure)) {
      ignored.put(file.toString(), DAMAGED + ReadFailure.reason(failure));
    } else {
      ignored.put(file.toString(), ReadFailure.reason(failure));
      graphStamps = null;
    }
  }

  @GuardedBy("this")
  private void use(CommitGraph opened) {
    if (graph.size() > 0 || opened.size() > 0) {
      graph = opened;
      index = null;
    }
  }

  /** Stops using the commit-graph of {@code broken} until its files change. */
  public synchronized void distrust(CommitIndex broken, String reason) {
    if (broken == index || index == null) {
      graphFiles.forEach(file -> ignored.put(file.toString(), DAMAGED + reason));
      if (jgitGraph != null) {
        ignored.put(JGIT_GRAPH, DAMAGED + reason);
      }
      distrusted = true;
      use(GraphFiles.EMPTY);
    }
  }

  /** Drops an index that has outgrown {@code maxBytes}. Queries that use it still hold it. */
  public void dropIfTooLarge() {
    CommitIndex known = index;
    if (known != null && known.bytes() > maxBytes) {
      index = null;
    }
  }
}
