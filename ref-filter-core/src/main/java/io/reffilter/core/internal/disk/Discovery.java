package io.reffilter.core.internal.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.GitDirectories;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a repository from a directory and git's environment variables. */
public final class Discovery {
  private static final String GIT_FILE_PREFIX = "gitdir: ";
  private static final int HEAD_BYTES = 255;

  private Discovery() {}

  public static Layout find(Environment environment) {
    Path start = FileReads.realPath(environment.directory());
    // Paths are checked for changes as they were written, since a link in one may get a new target.
    List<Path> seen = new ArrayList<>(List.of(environment.directory()));
    Path named = environment.path("GIT_DIR");
    if (named != null) {
      seen.add(named);
      return new Layout(requireGitDir(named, seen, environment), start, start, seen, environment);
    }
    if (FileReads.isRegularFile(start)) {
      return new Layout(
          requireGitDir(start, seen, environment),
          start.getParent(),
          start.resolveSibling(""),
          seen,
          environment);
    }
    if (!FileReads.isDirectory(start)) {
      throw new RepositoryException("no such directory: " + environment.directory());
    }
    for (Path directory = start;
        directory != null;
        directory = parentToSearch(directory, environment)) {
      Path dotGit = directory.resolve(".git");
      seen.add(dotGit);
      if (FileReads.isRegularFile(dotGit) || isGitDir(dotGit, environment)) {
        return new Layout(
            requireGitDir(dotGit, seen, environment), directory, directory, seen, environment);
      }
      seen.add(dotGit.resolve("HEAD"));
      if (isGitDir(directory, environment)) {
        return new Layout(directory, null, directory, seen, environment);
      }
      seen.add(directory);
      seen.add(directory.resolve("HEAD"));
    }
    throw new RepositoryException(
        "not a git repository (or any of the parent directories): " + environment.directory());
  }

  private static @Nullable Path parentToSearch(Path directory, Environment environment) {
    Path parent = directory.getParent();
    if (parent == null || isCeiling(parent, environment)) {
      return null;
    }
    return environment.isTrue("GIT_DISCOVERY_ACROSS_FILESYSTEM")
            || Objects.equals(FileReads.device(parent), FileReads.device(directory))
        ? parent
        : null;
  }

  /** Relative entries are ignored. In entries after an empty one, links are not resolved. */
  private static boolean isCeiling(Path directory, Environment environment) {
    boolean resolveLinks = true;
    for (String entry : environment.list("GIT_CEILING_DIRECTORIES")) {
      resolveLinks &= !entry.isEmpty();
      if (entry.startsWith("/")
          || (RawPaths.isWindows(directory)
              && (entry.startsWith("\\") || entry.startsWith(":", 1)))) {
        Path ceiling = RawPaths.resolve(directory, entry);
        if (directory.equals(resolveLinks ? FileReads.realPath(ceiling) : ceiling)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the file names a ref or an object, as a repository's HEAD does. */
  private static boolean isHead(Path file) {
    BasicFileAttributes attributes = FileReads.attributes(file, NOFOLLOW_LINKS);
    if (attributes != null && attributes.isSymbolicLink()) {
      Path target = FileReads.linkTarget(file);
      return target != null && target.startsWith("refs");
    }
    byte[] start =
        attributes == null || !FileReads.isFile(file, attributes)
            ? null
            : FileReads.bytes(file, HEAD_BYTES);
    String text = start == null ? "" : RawText.of(start);
    // Checking the length of a SHA-1 id covers SHA-256 too, whose ids are longer.
    int digits = ObjectFormat.SHA1.hexLength();
    return text.startsWith("ref:")
        ? RawText.trim(text.substring("ref:".length())).startsWith("refs/")
        : text.length() >= digits && RawText.isHex(text.substring(0, digits));
  }

  /** The git directory at {@code path}, or the one that a {@code .git} file there points to. */
  private static Path requireGitDir(Path path, List<Path> seen, Environment environment) {
    Path gitDir = path;
    String pointer = FileReads.isDirectory(path) ? null : FileReads.value(path);
    if (pointer != null) {
      if (!pointer.startsWith(GIT_FILE_PREFIX)) {
        throw new RepositoryException(
            path + " is neither a directory nor a file that starts with '" + GIT_FILE_PREFIX + "'");
      }
      Path written =
          RawPaths.resolve(path.resolveSibling(""), pointer.substring(GIT_FILE_PREFIX.length()));
      seen.add(written);
      gitDir = FileReads.realPath(written);
    }
    if (!isGitDir(gitDir, environment)) {
      throw new RepositoryException("not a git repository: " + gitDir);
    }
    return gitDir;
  }

  public static boolean isGitDir(Path directory, Environment environment) {
    if (!isHead(directory.resolve("HEAD"))) {
      return false;
    }
    Path common = commonDirOf(directory, environment);
    return FileReads.isDirectory(
            environment.path("GIT_OBJECT_DIRECTORY", common.resolve("objects")))
        && FileReads.isDirectory(common.resolve("refs"));
  }

  static Path commonDirOf(Path gitDir, Environment environment) {
    Path named = environment.path("GIT_COMMON_DIR");
    return named != null ? FileReads.realPath(named) : GitDirectories.mainOf(gitDir);
  }
}
