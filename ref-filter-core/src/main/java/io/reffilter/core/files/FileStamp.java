package io.reffilter.core.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a path still names the same file. Git replaces files by renaming, and a mapping
 * pins the old inode, so the file key is reliable even within one tick of the clock.
 */
public final class FileStamp {
  private FileStamp() {}

  /** A value that is equal as long as the file is the same; null if there is no such file. */
  public static @Nullable Object of(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return Arrays.asList(attributes.fileKey(), attributes.size(), attributes.lastModifiedTime());
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
  }
}
