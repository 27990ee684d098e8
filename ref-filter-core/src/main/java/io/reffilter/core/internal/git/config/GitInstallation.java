package io.reffilter.core.internal.git.config;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.files.ReadFailure;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where the git on the {@code PATH} is installed, judged without starting it. */
final class GitInstallation {
  private GitInstallation() {}

  /** What {@code %(prefix)} stands for; null if no git is found. */
  static @Nullable Path prefix(Environment environment) {
    Path program = program(environment);
    if (program == null) {
      return null;
    }
    return RawPaths.isWindows(program)
        ? windowsRoot(program).resolve("mingw64")
        : aboveBin(FileReads.realPath(program));
  }

  /** Where the system's configuration file would be; null on Windows if no place is known. */
  static @Nullable Path systemConfig(Environment environment) {
    Path program = program(environment);
    if (environment.isWindows()) {
      if (program != null) {
        return windowsRoot(program).resolve("etc/gitconfig");
      }
      Path programs = environment.userPath("PROGRAMFILES");
      return programs == null ? null : programs.resolve("Git/etc/gitconfig");
    }
    Path usual = environment.resolveForUser("/etc/gitconfig");
    if (program == null || program.startsWith("/usr/bin")) {
      return usual;
    }
    // Homebrew and builds from source have their own file; other packages use /etc/gitconfig.
    Path own = aboveBin(program).resolve("etc/gitconfig");
    return isVisible(own) ? own : usual;
  }

  private static Path aboveBin(Path program) {
    return program.resolveSibling("..").normalize();
  }

  /** Git for Windows has its program in {@code cmd}, {@code bin} and {@code mingw64/bin}. */
  private static Path windowsRoot(Path program) {
    Path above = aboveBin(program);
    return above.endsWith("mingw64") || above.endsWith("mingw32") || above.endsWith("clangarm64")
        ? above.resolve("..").normalize()
        : above;
  }

  private static @Nullable Path program(Environment environment) {
    for (String entry : environment.list("PATH")) {
      try {
        Path program =
            environment.resolveForUser(entry).resolve(environment.isWindows() ? "git.exe" : "git");
        if (!entry.isEmpty() && FileReads.isRegularFile(program)) {
          return program;
        }
      } catch (RepositoryException unusable) {
        // A shell, too, passes over an entry that is no path, or that it cannot search.
      }
    }
    return null;
  }

  private static boolean isVisible(Path file) {
    try {
      return FileReads.isRegularFile(file);
    } catch (RepositoryException e) {
      if (ReadFailure.Kind.DENIAL.matches(e)) {
        return false;
      }
      throw e;
    }
  }
}
