package io.reffilter.core.internal.base.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Proves that a path is absent, where the system gives another error for it. */
public final class Absence {
  private Absence() {}

  /**
   * Whether the nearest parent that can be examined is missing, is no directory, or does not list
   * the next name of the path. This covers every name that the file system cannot hold, such as an
   * overlong one or {@code con} on Windows, which Java reports only in a message that depends on
   * the locale.
   */
  public static boolean isProven(Path path) {
    for (Path child = path, parent = path.toAbsolutePath().getParent();
        parent != null;
        child = parent, parent = parent.getParent()) {
      try {
        return !Files.readAttributes(parent, BasicFileAttributes.class).isDirectory()
            || isUnlisted(child, parent);
      } catch (NoSuchFileException absent) {
        return true;
      } catch (IOException e) {
        // The cause may lie further up.
      }
    }
    return false;
  }

  private static boolean isUnlisted(Path child, Path directory) {
    String name = RawPaths.folded(RawPaths.rawFileName(child));
    // Dots and the short names of Windows lead somewhere although no listing has them.
    if (name.equals(".") || name.equals("..") || name.contains("~")) {
      return false;
    }
    try {
      return FileReads.list(directory, () -> {}).stream()
          .noneMatch(entry -> RawPaths.folded(RawPaths.rawFileName(entry)).equals(name));
    } catch (IOException unknown) {
      return false;
    }
  }
}
