package io.reffilter.core.config;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.text.Glob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads all of a repository's configuration files in git's order, and follows their includes. */
public final class ConfigLoader {
  private static final int MAX_INCLUDE_DEPTH = 10;
  private static final String HAS_REMOTE_URL = "hasconfig:remote.*.url:";

  private final Environment environment;
  private final Path gitDir;
  private final Supplier<@Nullable String> currentBranch;
  private final ConfigFiles parsed;
  private final List<Path> repositoryFiles;
  private final List<Setting> overrides;
  private @Nullable List<String> remoteUrls;

  public ConfigLoader(
      Environment environment,
      Path gitDir,
      Supplier<@Nullable String> currentBranch,
      ConfigFiles parsed,
      List<Path> repositoryFiles,
      List<Setting> overrides) {
    this.parsed = parsed;
    this.environment = environment;
    this.gitDir = gitDir;
    this.currentBranch = currentBranch;
    this.repositoryFiles = repositoryFiles;
    this.overrides = overrides;
  }

  public List<Setting> load() {
    List<Setting> all = new ArrayList<>();
    List<Path> files = new ArrayList<>(environment.userConfigFiles());
    files.addAll(repositoryFiles);
    for (Path file : files) {
      add(parsed.read(file), file.resolveSibling(""), 0, all);
    }
    add(environment.settings(), environment.directory(), 0, all);
    add(overrides, environment.directory(), 0, all);
    return all;
  }

  private void add(List<Setting> settings, Path directory, int depth, List<Setting> all) {
    for (Setting setting : settings) {
      all.add(setting);
      if (setting.key().startsWith("include") && isIncluded(setting, directory)) {
        Path file = environment.expand(setting.requiredValue(), directory);
        if (depth == MAX_INCLUDE_DEPTH && Files.exists(file)) {
          throw new RepositoryException(
              "includes nest deeper than "
                  + MAX_INCLUDE_DEPTH
                  + " at "
                  + file
                  + "; are they circular?");
        }
        add(parsed.read(file), file.resolveSibling(""), depth + 1, all);
      }
    }
  }

  private boolean isIncluded(Setting setting, Path directory) {
    String condition = setting.subsection("includeif", "path");
    if (condition == null) {
      return setting.key().equals("include.path");
    }
    if (condition.startsWith(HAS_REMOTE_URL)) {
      return remoteUrls().stream()
          .anyMatch(Glob.ofPath(condition.substring(HAS_REMOTE_URL.length()), false)::matches);
    }
    int colon = condition.indexOf(':');
    String pattern = condition.substring(colon + 1) + (condition.endsWith("/") ? "**" : "");
    return switch (condition.substring(0, colon + 1)) {
      case "gitdir:" -> matchesGitDir(pattern, directory, false);
      case "gitdir/i:" -> matchesGitDir(pattern, directory, true);
      case "onbranch:" -> {
        String branch = currentBranch.get();
        yield branch != null && Glob.ofPath(pattern, false).matches(branch);
      }
      default -> false;
    };
  }

  private boolean matchesGitDir(String pattern, Path directory, boolean ignoreCase) {
    Path base =
        pattern.startsWith("./")
            ? directory
            : pattern.startsWith("~/") ? environment.path("HOME") : null;
    String absolute;
    if (base != null) {
      absolute =
          RawPaths.toRaw(FileReads.realPath(base)).replaceAll("[*?\\[\\\\]", "\\\\$0")
              + pattern.substring(1);
    } else {
      absolute = pattern.startsWith("/") || pattern.startsWith(":/", 1) ? pattern : "**/" + pattern;
    }
    Glob glob = Glob.ofPath(absolute, ignoreCase);
    return glob.matches(RawPaths.toRaw(FileReads.realPath(gitDir)))
        || glob.matches(RawPaths.toRaw(gitDir));
  }

  /** Needs a pass of its own, in which this condition is false, since a URL may come later. */
  private List<String> remoteUrls() {
    if (remoteUrls == null) {
      remoteUrls = List.of();
      remoteUrls =
          load().stream()
              .filter(setting -> setting.subsection("remote", "url") != null)
              .map(Setting::requiredValue)
              .toList();
    }
    return remoteUrls;
  }
}
