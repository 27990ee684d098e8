package io.reffilter.core.internal.git.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.text.Glob;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Warnings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads all of a repository's configuration files in git's order, and follows their includes. */
public final class ConfigLoader {
  private static final int MAX_INCLUDE_DEPTH = 10;
  private static final int MAX_SETTINGS = 4_000_000;
  private static final String HAS_REMOTE_URL = "hasconfig:remote.*.url:";

  private final Environment environment;
  private final Path gitDir;
  private final @Nullable Path workTree;
  private final Supplier<@Raw String> spelledGitDir;
  private final Warnings warnings;
  private final Progress progress;
  private final ConfiguredPaths paths;
  private final Supplier<@Nullable @Raw String> currentBranch;
  private final ConfigFiles parsed;
  private final Stamps stamps;
  private final List<Path> repositoryFiles;
  private final List<Setting> overrides;
  private @Nullable List<@Raw String> remoteUrls;
  private boolean collectingUrls;

  public ConfigLoader(
      Environment environment,
      Path gitDir,
      @Nullable Path workTree,
      Supplier<@Raw String> spelledGitDir,
      Supplier<@Nullable @Raw String> currentBranch,
      ConfigFiles parsed,
      Stamps stamps,
      List<Path> repositoryFiles,
      List<Setting> overrides,
      Warnings warnings,
      Progress progress) {
    this.progress = progress;
    this.spelledGitDir = spelledGitDir;
    this.warnings = warnings;
    this.paths = new ConfiguredPaths(environment, warnings);
    this.parsed = parsed;
    this.stamps = stamps;
    this.environment = environment;
    this.gitDir = gitDir;
    this.workTree = workTree;
    this.currentBranch = currentBranch;
    this.repositoryFiles = repositoryFiles;
    this.overrides = overrides;
  }

  public List<Setting> load() {
    List<Setting> all = new ArrayList<>();
    for (Path file : environment.userConfigFiles(workTree)) {
      add(readUserFile(file), file.resolveSibling(""), 0, all);
    }
    for (Path file : repositoryFiles) {
      add(parsed.read(file, stamps), file.resolveSibling(""), 0, all);
    }
    add(environment.settings(), null, 0, all);
    add(overrides, null, 0, all);
    return all;
  }

  /**
   * Skips a file that is forbidden, out of reach or a directory. A service often runs with another
   * user's home directory, a home drive may be offline, and Docker makes a directory when it is
   * asked to mount a file that does not exist.
   */
  private List<Setting> readUserFile(Path file) {
    try {
      return parsed.read(file, stamps);
    } catch (RepositoryException e) {
      String reason;
      if (ReadFailure.Kind.DENIAL.matches(e)) {
        reason = "permission denied";
      } else if (!FileReads.isReachableDirectory(file.resolveSibling(""))) {
        reason = "its directory cannot be reached";
      } else if (FileReads.isDirectory(file)) {
        reason = "a directory holds no settings";
      } else {
        throw e;
      }
      warnings.skipped(file.toString(), reason);
      return List.of();
    }
  }

  /** {@code directory} is null for settings that come from no file. */
  private void add(List<Setting> settings, @Nullable Path directory, int depth, List<Setting> all) {
    for (Setting setting : settings) {
      all.add(setting);
      progress.step();
      if (all.size() > MAX_SETTINGS) {
        throw new LimitExceededException(
            "the configuration and its includes have more than " + MAX_SETTINGS + " settings",
            null);
      }
      if (setting.key().startsWith("include") && isIncluded(setting, directory)) {
        int first = all.size();
        progress.checkCancelled();
        include(setting.requiredValue(), directory, depth, all);
        if (collectingUrls
            && setting.key().startsWith("includeif.")
            && !urlsIn(all.subList(first, all.size())).isEmpty()) {
          throw new RepositoryException(
              RawText.decode(setting.requiredValue())
                  + " is included on a condition and sets a remote's URL, which includeIf."
                  + HAS_REMOTE_URL
                  + " forbids");
        }
      }
    }
  }

  private void include(@Raw String value, @Nullable Path directory, int depth, List<Setting> all) {
    Path file = paths.expand(value, requireNonNullElse(directory, environment.directory()));
    if (file == null) {
      return;
    }
    if (depth == MAX_INCLUDE_DEPTH && FileReads.exists(file)) {
      throw new RepositoryException(
          "includes nest deeper than "
              + MAX_INCLUDE_DEPTH
              + " at "
              + file
              + "; are they circular?");
    }
    add(parsed.read(file, stamps), file.resolveSibling(""), depth + 1, all);
  }

  private boolean isIncluded(Setting setting, @Nullable Path directory) {
    String condition = setting.subsection("includeif", "path");
    if (condition == null) {
      return setting.key().equals("include.path");
    }
    if (condition.startsWith(HAS_REMOTE_URL)) {
      return collectingUrls
          || remoteUrls().stream()
              .anyMatch(
                  url ->
                      Glob.ofPath(condition.substring(HAS_REMOTE_URL.length()), false)
                          .matches(url, progress::steps));
    }
    int colon = condition.indexOf(':');
    String pattern =
        condition.substring(colon + 1)
            + (condition.endsWith("/")
                    || (colon == condition.length() - 1 && !condition.equals("onbranch:"))
                ? "**"
                : "");
    return switch (condition.substring(0, colon + 1)) {
      case "gitdir:", "gitdir/i:" -> {
        Glob glob = pathGlob(pattern, directory, condition.startsWith("gitdir/i:"));
        yield glob != null
            && (glob.matches(RawPaths.toRaw(FileReads.realPath(gitDir)))
                || glob.matches(spelledGitDir.get()));
      }
      case "worktree:", "worktree/i:" -> {
        Glob glob =
            workTree == null
                ? null
                : pathGlob(pattern, directory, condition.startsWith("worktree/i:"));
        yield glob != null
            && glob.matches(RawPaths.toRaw(FileReads.realPath(requireNonNull(workTree))));
      }
      case "onbranch:" -> {
        String branch = currentBranch.get();
        yield branch != null && Glob.ofPath(pattern, false).matches(branch);
      }
      default -> false;
    };
  }

  /** Null if the pattern starts with a directory that is unknown. */
  private @Nullable Glob pathGlob(
      @Raw String written, @Nullable Path directory, boolean ignoreCase) {
    String pattern = ConfiguredPaths.withoutRedundantPrefix(written);
    Path base = null;
    if (pattern.startsWith("./") || ConfiguredPaths.needsExpansion(pattern)) {
      base = pattern.startsWith("./") ? directory : paths.start(pattern);
      if (base == null) {
        return null;
      }
    }
    String absolute;
    if (base != null) {
      absolute =
          RawPaths.toRaw(FileReads.realPath(base)).replaceAll("[*?\\[\\\\]", "\\\\$0")
              + ConfiguredPaths.rest(pattern);
    } else {
      absolute = pattern.startsWith("/") || pattern.startsWith(":/", 1) ? pattern : "**/" + pattern;
    }
    return Glob.ofPath(absolute, ignoreCase);
  }

  /**
   * The URLs of all remotes. A URL may be set after the include that tests for it, so they are
   * collected in a separate pass, in which every {@code hasconfig} condition counts as true.
   */
  private List<@Raw String> remoteUrls() {
    if (remoteUrls == null) {
      collectingUrls = true;
      remoteUrls = urlsIn(load());
      collectingUrls = false;
    }
    return remoteUrls;
  }

  private static List<@Raw String> urlsIn(List<Setting> settings) {
    return settings.stream()
        .filter(setting -> setting.subsection("remote", "url") != null)
        .map(Setting::requiredValue)
        .toList();
  }
}
