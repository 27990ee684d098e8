package io.reffilter.core.internal.git.objects;

import io.reffilter.core.values.GitId;

/** What a tree holds under one name. */
public record TreeEntry(int mode, GitId id) {
  private static final int KIND = 0170000;
  private static final int DIRECTORY = 0040000;
  private static final int FILE = 0100000;
  private static final int EXECUTABLE = 0100;

  /** Old trees have modes such as 664, which git reads as 644. */
  public static TreeEntry of(int mode, GitId id) {
    int permissions = (mode & EXECUTABLE) != 0 ? 0755 : 0644;
    return new TreeEntry((mode & KIND) == FILE ? FILE | permissions : mode & KIND, id);
  }

  public boolean isDirectory() {
    return mode == DIRECTORY;
  }

  /** Whether this is a regular file, as opposed to a directory, symbolic link or submodule. */
  public boolean isFile() {
    return (mode & KIND) == FILE;
  }
}
