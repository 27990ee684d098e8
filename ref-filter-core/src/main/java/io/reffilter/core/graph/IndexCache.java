package io.reffilter.core.graph;

import io.reffilter.core.files.FileStamp;
import io.reffilter.core.files.Mappings;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one {@link CommitIndex} across queries, for as long as it is true and small enough.
 * Thread-safe.
 */
public final class IndexCache {
  private static final int MAX_ATTEMPTS = 5;

  private final Mappings mappings;
  private final long maxBytes;
  private List<?> builtFrom = List.of();
  private @Nullable CommitIndex index;
  private CommitGraph graph = CommitGraph.EMPTY;
  private List<Path> graphFiles = List.of();
  private final Map<Path, String> damage = new LinkedHashMap<>();

  public IndexCache(Mappings mappings, long maxBytes) {
    this.mappings = mappings;
    this.maxBytes = maxBytes;
  }

  /** A commit-graph records true parents, so it is of no use once any are overridden. */
  synchronized CommitIndex current(
      List<Path> graphDirectories,
      Map<ObjectId, List<ObjectId>> grafts,
      Map<ObjectId, ObjectId> replacements,
      Warnings warnings) {
    List<Path> directories =
        grafts.isEmpty() && replacements.isEmpty() ? graphDirectories : List.of();
    // Git may replace the files while they are being opened, which is no damage: look again.
    for (int attempt = 0;
        attempt == 0 || (attempt < MAX_ATTEMPTS && !damage.isEmpty());
        attempt++) {
      List<Path> files = CommitGraph.locate(directories);
      List<?> sources =
          List.of(grafts, replacements, files, files.stream().map(FileStamp::of).toList());
      if (sources.equals(builtFrom)) {
        break;
      }
      damage.clear();
      graph = CommitGraph.open(files, mappings, damage::put);
      graphFiles = files;
      builtFrom = sources;
      index = null;
    }
    if (index == null) {
      index = new CommitIndex(graph, grafts);
    }
    damage.forEach(
        (file, reason) ->
            warnings.skipped(file.toString(), "this commit-graph is damaged: " + reason));
    return index;
  }

  /** Stops using the commit-graph of {@code broken} until its files change. */
  synchronized void distrust(CommitIndex broken, String reason) {
    if (broken == index || index == null) {
      graphFiles.forEach(file -> damage.put(file, reason));
      graph = CommitGraph.EMPTY;
      index = null;
    }
  }

  /** Lets go of an index that has outgrown the bound. Results that use it still hold it. */
  synchronized void trim() {
    if (index != null && index.bytes() > maxBytes) {
      index = null;
    }
  }
}
