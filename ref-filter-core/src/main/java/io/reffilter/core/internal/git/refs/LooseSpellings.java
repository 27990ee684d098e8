package io.reffilter.core.internal.git.refs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.base.Splitter;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.work.Progress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Detects names that open a ref's file although the file's own name is spelled differently, as
 * happens where the file system ignores case or Unicode normalization.
 */
public final class LooseSpellings {
  private final List<Path> directories;
  private final Progress progress;
  private final Map<Path, Set<String>> listings = new HashMap<>();

  public LooseSpellings(List<Path> directories, Progress progress) {
    this.directories = directories;
    this.progress = progress;
  }

  /** Whether this raw name opens a file or a directory that is stored under another spelling. */
  boolean isAlias(String name) {
    return directories.stream().anyMatch(directory -> isAlias(directory, name));
  }

  /** Whether {@code written} opens the file of the ref that is listed as {@code stored}. */
  public boolean isSameRef(String written, String stored) {
    return written.equals(stored)
        || (RawPaths.folded(written).equals(RawPaths.folded(stored)) && isAlias(written));
  }

  private boolean isAlias(Path root, String name) {
    Path file = RawPaths.tryResolve(root, name);
    // As in LooseRefs, a file counts as absent only if opening it fails too.
    if (file == null
        || (!FileReads.exists(file, NOFOLLOW_LINKS)
            && FileReads.open(file, channel -> true) == null)) {
      return false;
    }
    Path directory = root;
    for (String component : Splitter.on('/').omitEmptyStrings().split(name)) {
      if (!listings.computeIfAbsent(directory, this::namesIn).contains(component)) {
        return true;
      }
      directory = RawPaths.resolve(directory, component);
    }
    return false;
  }

  private Set<String> namesIn(Path directory) {
    return FileReads.entries(directory, progress::step).stream()
        .map(RawPaths::rawFileName)
        .collect(Collectors.toSet());
  }
}
