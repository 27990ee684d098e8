package io.reffilter.core.internal.disk;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.files.StampedCache;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.GitDirectories;
import io.reffilter.core.internal.git.QueryContext;
import io.reffilter.core.internal.git.RepositoryFormat;
import io.reffilter.core.internal.git.config.ConfigFiles;
import io.reffilter.core.internal.git.config.ConfigLoader;
import io.reffilter.core.internal.git.config.ConfigParser;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where the parts of a repository on disk are. Immutable. */
public final class Layout implements StampedCache.Finding {
  public final Path gitDir;
  final Path commonDir;
  final @Nullable Path workTree;
  final ObjectFormat format;
  final boolean bare;
  final boolean reftable;

  private final boolean worktreeConfig;

  /** Git keeps the refs here even if {@code GIT_COMMON_DIR} moves all else. */
  private final Path mainGitDir;

  private final Path sharedRefsDir;
  private final Path foundIn;
  private final boolean linked;
  private final List<Path> witnesses;

  /** {@code foundWorkTree} is used unless the environment or the configuration overrides it. */
  public Layout(Path gitDir, @Nullable Path foundWorkTree, Environment environment) {
    this(gitDir, foundWorkTree, requireNonNullElse(foundWorkTree, gitDir), List.of(), environment);
    if (!Discovery.isGitDir(gitDir, environment)) {
      throw new RepositoryException("not a git repository: " + gitDir);
    }
  }

  /** For a directory known to be a repository. {@code seen} has the paths discovery examined. */
  Layout(
      Path gitDir,
      @Nullable Path foundWorkTree,
      Path foundIn,
      List<Path> seen,
      Environment environment) {
    this.gitDir = gitDir;
    this.foundIn = foundIn;
    commonDir = Discovery.commonDirOf(gitDir, environment);
    mainGitDir =
        environment.path("GIT_COMMON_DIR") == null ? commonDir : GitDirectories.mainOf(gitDir);
    List<Setting> settings =
        new ArrayList<>(ConfigParser.parseRepositoryFormat(commonDir.resolve("config")));
    GitConfig shared = new GitConfig(settings);
    format = RepositoryFormat.check(shared, gitDir);
    worktreeConfig = shared.getBoolean("extensions.worktreeconfig", false);
    Path realGitDir = FileReads.realPath(gitDir);
    linked = !realGitDir.equals(mainGitDir);
    GitConfig own = realGitDir.equals(commonDir) ? shared : new GitConfig(List.of());
    if (worktreeConfig) {
      settings.addAll(ConfigParser.parseRepositoryFormat(gitDir.resolve("config.worktree")));
      own = new GitConfig(settings);
    }
    @Raw String configured = own.get("core.worktree");
    Path implied =
        own.getBoolean("core.bare", false)
            ? null
            : configured != null ? RawPaths.resolve(gitDir, configured) : foundWorkTree;
    workTree =
        environment.path("GIT_WORK_TREE") != null ? environment.path("GIT_WORK_TREE") : implied;
    bare = workTree == null && own.getBoolean("core.bare", true);

    @Raw
    String setting =
        requireNonNullElse(
            environment.get("GIT_REFERENCE_BACKEND"),
            requireNonNullElse(shared.get("extensions.refstorage"), "files"));
    int scheme = setting.indexOf("://");
    @Raw String refStorage = scheme < 0 ? setting : setting.substring(0, scheme);
    reftable = refStorage.equals("reftable");
    if (!reftable && !refStorage.equals("files")) {
      throw RepositoryFormat.unsupported(
          gitDir, "its ref storage '" + RawText.decode(refStorage) + "' is unknown");
    }
    sharedRefsDir =
        scheme < 0
            ? mainGitDir
            : RawPaths.resolve(mainGitDir, setting.substring(scheme + "://".length()));

    Set<Path> all = new LinkedHashSet<>(seen);
    // A directory's stamp changes when its objects, refs or commondir entry is added or removed.
    all.addAll(List.of(gitDir, commonDir, gitDir.resolve("HEAD")));
    all.addAll(ownConfigFiles());
    if (linked) {
      all.add(gitDir.resolve("commondir"));
      all.add(GitDirectories.unresolvedMainOf(gitDir));
    }
    for (String variable : List.of("GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY")) {
      all.add(environment.path(variable, gitDir));
    }
    witnesses = List.copyOf(all);
  }

  @Override
  public List<Path> witnesses() {
    return witnesses;
  }

  /** The directory in which discovery found the repository. */
  public Path foundIn() {
    return foundIn;
  }

  GitConfig readConfig(
      Environment environment,
      List<Setting> overrides,
      ConfigFiles files,
      Stamps stamps,
      Supplier<@Nullable String> currentBranch,
      QueryContext query) {
    return files.indexed(
        new ConfigLoader(
                environment,
                gitDir,
                workTree,
                () -> spelledGitDir(environment),
                currentBranch,
                files,
                stamps,
                ownConfigFiles(),
                overrides,
                query.warnings(),
                query.progress())
            .load());
  }

  /**
   * The path of the git directory with its symbolic links unresolved. Git knows that path only if
   * it was started in the same directory in which it finds the repository.
   */
  private @Raw String spelledGitDir(Environment environment) {
    @Raw String named = environment.get("GIT_DIR");
    Path real = FileReads.realPath(foundIn);
    for (Path start :
        List.of(environment.path("PWD", environment.directory()), environment.directory())) {
      if (FileReads.realPath(start).equals(real)) {
        if (named != null && FileReads.isDirectory(RawPaths.resolve(start, named))) {
          return RawPaths.toRaw(RawPaths.resolve(start, named));
        } else if (gitDir.equals(foundIn)) {
          return RawPaths.toRaw(start) + "/.";
        } else if (gitDir.equals(foundIn.resolve(".git"))) {
          return RawPaths.toRaw(start.resolve(".git"));
        }
      }
    }
    return RawPaths.toRaw(gitDir);
  }

  boolean isLinked() {
    return linked;
  }

  /**
   * With {@code extensions.worktreeConfig}, git moves {@code core.bare} to the main worktree's own
   * file.
   */
  boolean isWorktreeOfBareRepository() {
    if (!isLinked()) {
      return false;
    }
    List<Setting> settings =
        new ArrayList<>(ConfigParser.parseRepositoryFormat(commonDir.resolve("config")));
    if (worktreeConfig) {
      settings.addAll(ConfigParser.parseRepositoryFormat(commonDir.resolve("config.worktree")));
    }
    return new GitConfig(settings).getBoolean("core.bare", false);
  }

  /** The repository's own configuration files. A later one overrides an earlier one. */
  List<Path> ownConfigFiles() {
    Path shared = commonDir.resolve("config");
    return worktreeConfig ? List.of(shared, gitDir.resolve("config.worktree")) : List.of(shared);
  }

  Path sharedRefsDir() {
    return sharedRefsDir;
  }

  /** Where the linked worktree with this git directory keeps its own refs. */
  Path ownRefsDir(Path worktreeGitDir) {
    return sharedRefsDir.equals(mainGitDir)
        ? worktreeGitDir
        : sharedRefsDir.resolve("worktrees").resolve(worktreeGitDir.getFileName());
  }
}
