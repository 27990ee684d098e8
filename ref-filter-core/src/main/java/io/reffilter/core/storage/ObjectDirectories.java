package io.reffilter.core.storage;

import io.reffilter.core.config.Environment;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.MappedFile;
import io.reffilter.core.files.Mappings;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.text.RawText;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The packs and loose objects of a repository and its alternates. JGit reads each pack's whole
 * index before its first lookup, which alone takes longer than git takes for most queries.
 */
public final class ObjectDirectories implements ObjectStore {
  private final Environment environment;
  private final Path commonDir;
  private final Mappings mappings;
  private Map<Path, Pack> packsByIndexFile = Map.of();
  private volatile List<Path> directories = List.of();
  private volatile List<Pack> packs = List.of();

  public ObjectDirectories(Environment environment, Path commonDir, Mappings mappings) {
    this.environment = environment;
    this.commonDir = commonDir;
    this.mappings = mappings;
  }

  @Override
  public ObjectCursor newCursor() {
    return new DirectoryCursor(this);
  }

  @Override
  public IdSearch newIdSearch() {
    return new DirectoryIdSearch(directories, packs);
  }

  @Override
  public List<Path> directories() {
    return directories;
  }

  List<Pack> packs() {
    return packs;
  }

  @Override
  public synchronized void refresh(Warnings warnings) {
    directories = Alternates.directories(environment, commonDir, warnings);
    rescanPacks(warnings);
  }

  /** The largest pack comes first, as the likeliest to hold an object. */
  synchronized List<Pack> rescanPacks(Warnings warnings) {
    Map<Path, Pack> current = new HashMap<>();
    for (Path directory : directories) {
      for (Path file : FileReads.entries(directory.resolve("pack"), () -> {})) {
        Pack pack = packsByIndexFile.get(file);
        if (pack == null && file.toString().endsWith(".idx")) {
          pack = open(file, warnings);
        }
        if (pack != null) {
          current.put(file, pack);
        }
      }
    }
    if (!current.equals(packsByIndexFile)) {
      List<Pack> sorted = new ArrayList<>(current.values());
      sorted.sort((a, b) -> Integer.compare(b.ids.size(), a.ids.size()));
      packsByIndexFile = current;
      packs = sorted;
    }
    return packs;
  }

  private @Nullable Pack open(Path indexFile, Warnings warnings) {
    String name = RawText.withoutSuffix(RawPaths.rawFileName(indexFile), ".idx");
    MappedFile data = mappings.map(RawPaths.resolve(indexFile.resolveSibling(""), name + ".pack"));
    MappedFile index = data == null ? null : mappings.map(indexFile);
    try {
      return data == null || index == null ? null : new Pack(index, data);
    } catch (IndexOutOfBoundsException e) {
      warnings.skipped(indexFile.toString(), "the pack or its index is damaged");
      return null;
    }
  }
}
