package io.reffilter.core.repository;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.reffilter.core.config.Environment;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.RawPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds a repository from a directory and git's environment variables. */
final class Discovery {
  private static final String GIT_FILE_PREFIX = "gitdir: ";

  private Discovery() {}

  static Layout find(Environment environment) {
    Path start = FileReads.realPath(environment.directory());
    Path named = environment.path("GIT_DIR");
    if (named != null) {
      return new Layout(requireGitDir(named, environment), start, start, environment);
    }
    if (Files.isRegularFile(start)) {
      return new Layout(
          requireGitDir(start, environment),
          start.getParent(),
          start.resolveSibling(""),
          environment);
    }
    if (!Files.isDirectory(start)) {
      throw new RepositoryException("no such directory: " + environment.directory());
    }
    for (Path directory = start;
        directory != null;
        directory = parentToSearch(directory, environment)) {
      Path dotGit = directory.resolve(".git");
      if (Files.isRegularFile(dotGit) || isGitDir(dotGit, environment)) {
        return new Layout(requireGitDir(dotGit, environment), directory, directory, environment);
      }
      if (isGitDir(directory, environment)) {
        return new Layout(directory, null, directory, environment);
      }
    }
    throw new RepositoryException(
        "not a git repository (or any of the parent directories): " + environment.directory());
  }

  private static @Nullable Path parentToSearch(Path directory, Environment environment) {
    Path parent = directory.getParent();
    if (parent == null
        || environment.paths("GIT_CEILING_DIRECTORIES").stream()
            .map(FileReads::realPath)
            .anyMatch(parent::equals)) {
      return null;
    }
    return environment.isTrue("GIT_DISCOVERY_ACROSS_FILESYSTEM")
            || device(parent).equals(device(directory))
        ? parent
        : null;
  }

  private static Object device(Path directory) {
    try {
      return Files.getAttribute(directory, "unix:dev");
    } catch (IOException | UnsupportedOperationException unknown) {
      return "";
    }
  }

  /** Follows a {@code .git} file. */
  private static Path requireGitDir(Path path, Environment environment) {
    Path gitDir = path;
    String pointer = FileReads.isDirectory(path) ? null : FileReads.value(path);
    if (pointer != null) {
      if (!pointer.startsWith(GIT_FILE_PREFIX)) {
        throw new RepositoryException(
            path + " is neither a directory nor a file that starts with '" + GIT_FILE_PREFIX + "'");
      }
      gitDir =
          FileReads.realPath(
              RawPaths.resolve(
                  path.resolveSibling(""), pointer.substring(GIT_FILE_PREFIX.length())));
    }
    if (!isGitDir(gitDir, environment)) {
      throw new RepositoryException("not a git repository: " + gitDir);
    }
    return gitDir;
  }

  static boolean isGitDir(Path directory, Environment environment) {
    if (!Files.exists(directory.resolve("HEAD"), NOFOLLOW_LINKS)) {
      return false;
    }
    Path common = commonDirOf(directory, environment);
    return Files.isDirectory(environment.path("GIT_OBJECT_DIRECTORY", common.resolve("objects")))
        && Files.isDirectory(common.resolve("refs"));
  }

  static Path commonDirOf(Path gitDir, Environment environment) {
    String pointer = FileReads.value(gitDir.resolve("commondir"));
    return FileReads.realPath(
        environment.path(
            "GIT_COMMON_DIR", pointer == null ? gitDir : RawPaths.resolve(gitDir, pointer)));
  }
}
