package io.reffilter.core.internal.base.files;

import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Gets past the cache from which an NFS client answers questions about files that it has not
 * opened.
 */
public final class StatCache {
  private StatCache() {}

  /**
   * Opens and closes the file or directory, or its parent if it seems absent. That makes an NFS
   * client ask the server again instead of answering from its cache.
   */
  public static void refresh(Path path) {
    BasicFileAttributes attributes = FileReads.attributes(path);
    if (attributes != null && attributes.isRegularFile()) {
      FileReads.open(path, channel -> true);
    } else if (attributes == null || attributes.isDirectory()) {
      refreshDirectory(attributes == null ? path.resolveSibling("") : path);
    }
  }

  /** A directory that may be passed but not listed is left as it is. */
  public static void refreshDirectory(Path directory) {
    FileReads.attempt(
        directory,
        () -> {
          try (DirectoryStream<Path> opened = Files.newDirectoryStream(directory)) {
            return opened;
          } catch (AccessDeniedException unlistable) {
            return null;
          }
        });
  }
}
