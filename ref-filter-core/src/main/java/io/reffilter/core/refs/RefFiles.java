package io.reffilter.core.refs;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.FileStamp;
import io.reffilter.core.files.MappedFile;
import io.reffilter.core.files.Mappings;
import io.reffilter.core.files.RawPaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Opens a repository's packed-refs and reftables, and keeps them while they are current.
 * Thread-safe.
 */
public final class RefFiles {
  private static final int MAX_ATTEMPTS = 100;

  private final Mappings mappings;
  private final Map<Path, Map<String, Reftable>> stacks = new HashMap<>();
  private @Nullable Object packedStamp;
  private @Nullable PackedRefs packed;

  public RefFiles(Mappings mappings) {
    this.mappings = mappings;
  }

  /** Null if there is no such file. */
  synchronized @Nullable PackedRefs packedRefs(Path file) {
    Object stamp = FileStamp.of(file);
    if (stamp == null || !stamp.equals(packedStamp)) {
      MappedFile content = stamp == null ? null : mappings.mapReplaceable(file);
      packed = content == null ? null : new PackedRefs(content);
      // If the file was replaced meanwhile, the stamp describes an inode that nothing pins.
      packedStamp = stamp != null && stamp.equals(FileStamp.of(file)) ? stamp : null;
    }
    return packed;
  }

  /** The current tables of a {@code reftable} directory, the oldest first. */
  synchronized List<Reftable> reftables(Path directory) {
    Path list = directory.resolve("tables.list");
    Map<String, Reftable> known = stacks.getOrDefault(directory, Map.of());
    List<String> names = FileReads.lines(list);
    for (int attempt = 1; ; attempt++) {
      Map<String, Reftable> tables = openAll(directory, names, known);
      if (tables.size() == names.size()) {
        stacks.put(directory, tables);
        return List.copyOf(tables.values());
      }
      // A compaction removes tables, but only after it has replaced the list.
      List<String> newer = FileReads.lines(list);
      if (newer.equals(names) || attempt == MAX_ATTEMPTS) {
        throw new RepositoryException(
            list + " names a table that is missing: " + names.get(tables.size()));
      }
      names = newer;
    }
  }

  /** Stops at the first table that is missing. */
  private Map<String, Reftable> openAll(
      Path directory, List<String> names, Map<String, Reftable> known) {
    Map<String, Reftable> tables = new LinkedHashMap<>();
    for (String name : names) {
      Reftable table = known.get(name);
      if (table == null) {
        MappedFile content = mappings.mapReplaceable(RawPaths.resolve(directory, name));
        if (content == null) {
          break;
        }
        table = new Reftable(content);
      }
      tables.put(name, table);
    }
    return tables;
  }
}
