package io.reffilter.core.graph;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.Failures;
import io.reffilter.core.files.FileCache;
import io.reffilter.core.files.FileStamp;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one {@link CommitIndex} across queries, for as long as it is true and small enough.
 * Thread-safe.
 */
public final class IndexCache {
  private static final int MAX_ATTEMPTS = 5;
  private static final String DAMAGED = "this commit-graph is damaged: ";

  private final FileCache files;
  private final long maxBytes;

  /** Why a file is not used, by the file. */
  private final Map<Path, String> ignored = new LinkedHashMap<>();

  private List<?> overrides = List.of();
  private List<Path> graphFiles = List.of();

  /** Null if the files have to be opened again whatever their stamps. */
  private @Nullable List<@Nullable FileStamp> graphStamps;

  /** Keeps even a file that was written just now from being opened again. */
  private boolean distrusted;

  private volatile CommitGraph graph = CommitGraph.EMPTY;
  private volatile @Nullable CommitIndex index;

  public IndexCache(FileCache files, long maxBytes) {
    this.files = files;
    this.maxBytes = maxBytes;
  }

  public long heapBytes() {
    CommitIndex known = index;
    return graph.heapBytes() + (known == null ? 0 : known.bytes());
  }

  /** A commit-graph records true parents, so it is of no use once any are overridden. */
  CommitIndex current(
      ObjectFormat format,
      List<Path> graphDirectories,
      Map<GitId, List<GitId>> grafts,
      Map<GitId, GitId> replacements,
      Warnings warnings) {
    CommitIndex found;
    Map<Path, String> reasons;
    synchronized (this) {
      if (!overrides.equals(List.of(format, grafts, replacements))) {
        overrides = List.of(format, grafts, replacements);
        index = null;
        graphStamps = null;
      }
      refreshGraph(
          format, grafts.isEmpty() && replacements.isEmpty() ? graphDirectories : List.of());
      found = requireNonNullElseGet(index, () -> new CommitIndex(format, graph, grafts));
      index = found;
      reasons = new LinkedHashMap<>(ignored);
    }
    reasons.forEach((file, reason) -> warnings.skipped(file.toString(), reason));
    return found;
  }

  private void refreshGraph(ObjectFormat format, List<Path> directories) {
    // Git may replace the files while they are being opened, which is no damage: look again.
    for (int attempt = 0;
        attempt == 0 || (attempt < MAX_ATTEMPTS && !ignored.isEmpty());
        attempt++) {
      try {
        List<Path> located = CommitGraph.locate(directories);
        List<@Nullable FileStamp> stamps = new ArrayList<>();
        located.forEach(file -> stamps.add(FileStamp.of(file)));
        if (isCurrent(located, stamps)) {
          return;
        }
        ignored.clear();
        distrusted = false;
        graphFiles = located;
        graphStamps = stamps;
        use(CommitGraph.open(located, stamps, format, files, this::ignore));
      } catch (RepositoryException e) {
        ignored.clear();
        ignore(directories.get(0).resolve("info/commit-graph"), e);
        use(CommitGraph.EMPTY);
      } catch (QueryCancelledException e) {
        graphStamps = null;
        throw e;
      }
    }
  }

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
  private void ignore(Path file, RepositoryException failure) {
    if (Failures.isDamage(failure)) {
      ignored.put(file, DAMAGED + Failures.reason(failure));
    } else {
      ignored.put(file, Failures.reason(failure));
      graphStamps = null;
    }
  }

  private void use(CommitGraph opened) {
    if (graph.size() > 0 || opened.size() > 0) {
      graph = opened;
      index = null;
    }
  }

  /** Stops using the commit-graph of {@code broken} until its files change. */
  synchronized void distrust(CommitIndex broken, String reason) {
    if (broken == index || index == null) {
      graphFiles.forEach(file -> ignored.put(file, DAMAGED + reason));
      distrusted = true;
      use(CommitGraph.EMPTY);
    }
  }

  /** Lets go of an index that has outgrown the bound. Results that use it still hold it. */
  void trim() {
    CommitIndex known = index;
    if (known != null && known.bytes() > maxBytes) {
      index = null;
    }
  }
}
