package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.files.StampedCache;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.internal.git.config.PathList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The directories that a repository takes objects from. Immutable. */
public final class Alternates implements StampedCache.Finding {
  private static final int MAX_DEPTH = 5;

  private final Set<Path> found = new LinkedHashSet<>();
  private final List<Path> witnesses = new ArrayList<>();

  /** What was passed over, and why. */
  private final Map<Path, String> skipped = new LinkedHashMap<>();

  public Alternates(Environment environment, Path commonDir) {
    Path written = environment.path("GIT_OBJECT_DIRECTORY", commonDir.resolve("objects"));
    Path own = FileReads.realPath(written);
    watch(written);
    found.add(own);
    for (Path directory : environment.paths("GIT_ALTERNATE_OBJECT_DIRECTORIES")) {
      add(directory, 0);
    }
    addListedIn(own, 0);
  }

  /** The real paths of all object directories, the repository's own first. */
  public List<Path> directories() {
    return List.copyOf(found);
  }

  public void warn(Warnings warnings) {
    warnings.allSkipped(skipped);
  }

  @Override
  public List<Path> witnesses() {
    return witnesses;
  }

  /**
   * Adds a witness for an object directory: its pack directory if there is one, since a query takes
   * that stamp anyway, and the pack directory moves or vanishes with its parent.
   */
  private void watch(Path directory) {
    Path packs = directory.resolve("pack");
    witnesses.add(FileReads.isDirectory(packs) ? packs : directory);
  }

  private void add(Path directory, int depth) {
    watch(directory);
    if (!FileReads.isDirectory(directory)) {
      skipped.put(directory, "this object directory does not exist");
      return;
    }
    Path real = FileReads.realPath(directory);
    if (found.add(real)) {
      addListedIn(real, depth + 1);
    }
  }

  private void addListedIn(Path directory, int depth) {
    Path file = directory.resolve("info/alternates");
    witnesses.add(file);
    byte[] content = FileReads.bytes(file);
    if (content == null) {
      return;
    }
    for (String entry : PathList.split(RawText.of(content), '\n')) {
      if (depth > MAX_DEPTH) {
        skipped.put(file, "alternates nest too deep");
        return;
      }
      // Git keeps the carriage return as part of the path, which Windows cannot even hold.
      Path named = RawPaths.tryResolve(directory, entry);
      if (entry.endsWith("\r") && (named == null || !FileReads.isDirectory(named))) {
        skipped.put(
            file,
            "the line '"
                + RawText.decode(entry.strip())
                + "' ends in a carriage return, so it names no object directory");
      } else {
        add(RawPaths.resolve(directory, entry), depth);
      }
    }
  }
}
