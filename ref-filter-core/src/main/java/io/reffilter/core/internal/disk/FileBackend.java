package io.reffilter.core.internal.disk;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.files.StatTrust;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.disk.objects.Alternates;
import io.reffilter.core.internal.disk.objects.FallbackObjectStore;
import io.reffilter.core.internal.disk.objects.ObjectDirectories;
import io.reffilter.core.internal.disk.refs.RefFiles;
import io.reffilter.core.internal.git.Backend;
import io.reffilter.core.internal.git.GraftFiles;
import io.reffilter.core.internal.git.Places;
import io.reffilter.core.internal.git.QueryContext;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a repository on disk without JGit, which is slower and does not always match git. */
public final class FileBackend implements Backend {
  private final Layout layout;
  private final RepositoryOptions options;
  private final DiskCaches caches;
  private final Stamps stamps;
  private final QueryContext query;
  private final @Nullable ObjectStore fallback;
  private final @Nullable Supplier<GitConfig> jgitSettings;
  private final WorktreeStores stores;
  private @Nullable GitConfig config;
  private boolean readingConfig;
  private @Nullable Refs refs;
  private @Nullable ObjectStore objects;
  private List<Path> objectDirectories = List.of();

  /**
   * @param fallback supplies objects that the directories lack; JGit limits it to SHA-1
   * @param jgitSettings gives the settings of a borrowed repository; null for a path
   */
  public FileBackend(
      Layout layout,
      RepositoryOptions options,
      DiskCaches caches,
      Stamps stamps,
      QueryContext query,
      @Nullable ObjectStore fallback,
      @Nullable Supplier<GitConfig> jgitSettings) {
    this.jgitSettings = jgitSettings;
    this.layout = layout;
    this.options = options;
    this.caches = caches;
    this.stamps = stamps;
    this.query = query;
    this.fallback = layout.format.equals(ObjectFormat.SHA1) ? fallback : null;
    RefFiles files =
        new RefFiles(
            layout.format,
            caches.refFiles,
            caches.parsedRefs,
            this::decideMapping,
            System.nanoTime(),
            query.progress());
    stores =
        new WorktreeStores(
            layout, files, () -> config().getBoolean("core.precomposeunicode", false));
    if (caches.files.mayMap()) {
      decideMapping();
    } else if (caches.hasServedQuery && caches.configFiles.latest() == null) {
      learnTrust();
    }
    caches.hasServedQuery = true;
  }

  /** The settings say whether an earlier query's files may be reused. */
  private void learnTrust() {
    try {
      config();
    } catch (RepositoryException malformed) {
      // A query that needs a setting will report this, and the others do without.
    }
  }

  /** Throws if the repository has gone, which would read as no settings, worktrees or grafts. */
  private <T> T whilePresent(T read) {
    stores.checkWorktree();
    return read;
  }

  /**
   * Reads the configuration, which says whether files may be mapped. If that itself needs HEAD,
   * HEAD is read under the previous decision, which at first is not to map.
   */
  private void decideMapping() {
    if (!readingConfig) {
      config();
    }
  }

  @Override
  public GitConfig config() {
    if (config == null) {
      readingConfig = true;
      try {
        GitConfig earlier = caches.configFiles.latest();
        GitConfig read =
            layout.readConfig(
                options.environment(),
                options.overrides(),
                caches.configFiles,
                stamps,
                () -> refs().currentBranch(),
                query);
        caches.files.allowMapping(
            read.getBoolean(RepositoryOptions.MAPPING, !RawPaths.isWindows(layout.gitDir)));
        if (!read.equals(earlier)) {
          StatTrust ofJGit =
              jgitSettings != null
                  ? TrustSettings.of(jgitSettings.get())
                  : TrustSettings.ofJGitsFile(options.environment());
          caches.files.setTrust(TrustSettings.of(read).orStricter(ofJGit));
          stamps.trusting(caches.trust().others());
          stores.checkWorktree();
        }
        config = read;
      } finally {
        readingConfig = false;
      }
    }
    return config;
  }

  @Override
  public ObjectFormat format() {
    return layout.format;
  }

  @Override
  public Refs refs() {
    if (refs == null) {
      refs = query.visibleRefs(stores.current());
    }
    return refs;
  }

  @Override
  public @Nullable Refs otherWorktreeRefs(String prefix) {
    if (prefix.equals("main-worktree")) {
      return query.visibleRefs(stores.shared());
    }
    Path gitDir = RawPaths.resolve(layout.commonDir, prefix);
    return FileReads.isDirectory(gitDir) ? query.visibleRefs(stores.linked(gitDir)) : null;
  }

  @Override
  public Map<String, String> worktreePaths() {
    Map<String, String> paths = new HashMap<>();
    // To git, a bare repository is its own main worktree.
    String mainBranch = query.visibleRefs(stores.shared()).headTarget();
    if (mainBranch != null) {
      paths.put(mainBranch, RawText.withoutSuffix(RawPaths.toRaw(layout.commonDir), "/.git"));
    }
    for (Path gitDir :
        FileReads.entries(layout.commonDir.resolve("worktrees"), query::checkCancelled)) {
      query.checkCancelled();
      String dotGit = FileReads.value(gitDir.resolve("gitdir"));
      String branch = dotGit == null ? null : query.visibleRefs(stores.linked(gitDir)).headTarget();
      if (dotGit != null && branch != null) {
        String path = RawText.withoutSuffix(dotGit, "/.git");
        boolean absolute = path.startsWith("/") || path.startsWith(":/", 1);
        paths.put(
            branch,
            absolute ? path : RawPaths.toRaw(FileReads.realPath(RawPaths.resolve(gitDir, path))));
      }
    }
    return whilePresent(paths);
  }

  @Override
  public Set<GitId> shallowCommits() {
    return whilePresent(caches.shallow.current(graftFiles(), stamps, query.isNested()));
  }

  @Override
  public Map<GitId, List<GitId>> readGrafts() {
    return whilePresent(graftFiles().grafts());
  }

  private GraftFiles graftFiles() {
    return new GraftFiles(
        layout.commonDir, layout.format, options.environment(), query.progress(), query.warnings());
  }

  @Override
  public ObjectStore objects() {
    if (objects == null) {
      Alternates alternates =
          caches.alternates.current(
              layout.commonDir,
              stamps,
              () -> new Alternates(options.environment(), layout.commonDir));
      alternates.warn(query.warnings());
      objectDirectories = alternates.directories();
      ObjectDirectories directories =
          new ObjectDirectories(
              objectDirectories,
              layout.format,
              config().getBoolean("core.multipackindex", true),
              caches.packs,
              stamps,
              caches.readers(),
              query);
      if (directories.isListed()) {
        stores.checkWorktree();
      }
      objects = fallback == null ? directories : new FallbackObjectStore(directories, fallback);
    }
    return objects;
  }

  @Override
  public CommitGraph commitGraph() {
    objects();
    return caches.graph.current(layout.format, objectDirectories, query.warnings());
  }

  @Override
  public void distrust(CommitGraph damaged, String reason) {
    caches.graph.distrust(damaged, reason);
  }

  @Override
  public Places places() {
    return new Places(layout.gitDir, layout.commonDir, layout.workTree, layout.bare);
  }

  @Override
  public boolean isWorktreeOfBareRepository() {
    return layout.isWorktreeOfBareRepository();
  }

  @Override
  public RefStore unrestrictedStore() {
    return stores.current();
  }
}
