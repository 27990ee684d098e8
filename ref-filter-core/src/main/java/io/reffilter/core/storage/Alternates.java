package io.reffilter.core.storage;

import io.reffilter.core.config.Environment;
import io.reffilter.core.config.PathList;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.text.RawText;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the directories that a repository takes objects from. */
public final class Alternates {
  private static final int MAX_DEPTH = 5;

  private final Set<Path> found = new LinkedHashSet<>();
  private final Warnings warnings;

  private Alternates(Warnings warnings) {
    this.warnings = warnings;
  }

  /** The real paths of all object directories, the repository's own first. */
  public static List<Path> directories(Environment environment, Path commonDir, Warnings warnings) {
    Alternates alternates = new Alternates(warnings);
    Path own =
        FileReads.realPath(environment.path("GIT_OBJECT_DIRECTORY", commonDir.resolve("objects")));
    alternates.found.add(own);
    for (Path directory : environment.paths("GIT_ALTERNATE_OBJECT_DIRECTORIES")) {
      alternates.add(directory, 0);
    }
    alternates.addListedIn(own, 0);
    return List.copyOf(alternates.found);
  }

  private void add(Path directory, int depth) {
    if (!FileReads.isDirectory(directory)) {
      warnings.skipped(directory.toString(), "this object directory does not exist");
      return;
    }
    Path real = FileReads.realPath(directory);
    if (found.add(real)) {
      addListedIn(real, depth + 1);
    }
  }

  private void addListedIn(Path directory, int depth) {
    Path file = directory.resolve("info/alternates");
    byte[] content = FileReads.bytes(file);
    if (content == null) {
      return;
    }
    for (String entry : PathList.split(RawText.of(content), '\n')) {
      if (depth > MAX_DEPTH) {
        warnings.skipped(file.toString(), "alternates nest too deep");
        return;
      }
      add(RawPaths.resolve(directory, entry), depth);
    }
  }
}
