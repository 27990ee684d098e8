package io.reffilter.core.internal.jgit;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.git.Backend;
import io.reffilter.core.internal.git.GitDirectories;
import io.reffilter.core.internal.git.GraftFiles;
import io.reffilter.core.internal.git.Places;
import io.reffilter.core.internal.git.QueryContext;
import io.reffilter.core.internal.git.RepositoryFormat;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** Reads any JGit repository, such as one on DFS storage, through JGit's public interfaces. */
public final class JGitBackend implements Backend {
  private final Repository repository;
  private final RepositoryOptions options;
  private final JGitGraphCache graphs;
  private final QueryContext query;
  private final JGitObjectStore objects;
  private final RefStore store;
  private final Refs refs;
  private @Nullable GitConfig config;

  public JGitBackend(
      Repository repository,
      RepositoryOptions options,
      JGitObjectStore objects,
      JGitGraphCache graphs,
      QueryContext query) {
    check(repository);
    this.repository = repository;
    this.options = options;
    this.graphs = graphs;
    this.query = query;
    this.objects = objects;
    store = new JGitRefStore(repository, query.progress());
    refs = query.visibleRefs(store);
  }

  /** Throws if the repository has gone, or has a format that JGit would misread. */
  public static void check(Repository repository) {
    if (!JGitCalls.read("the repository", () -> repository.getObjectDatabase().exists())) {
      throw new RepositoryException("not a git repository: " + repository.getIdentifier());
    }
    GitConfig config = JGitSettings.formatOf(repository);
    if (!RepositoryFormat.check(config, repository.getIdentifier()).equals(ObjectFormat.SHA1)) {
      throw RepositoryFormat.unsupported(
          repository.getIdentifier(),
          "it has SHA-256 ids, which JGit cannot read, and only JGit can read a "
              + repository.getClass().getName()
              + "; use RefFilter.open on its directory");
    }
  }

  @Override
  public ObjectFormat format() {
    return ObjectFormat.SHA1;
  }

  @Override
  public Refs refs() {
    return refs;
  }

  @Override
  public GitConfig config() {
    if (config == null) {
      config = JGitSettings.configOf(repository, options.overrides());
    }
    return config;
  }

  @Override
  public ObjectStore objects() {
    return objects;
  }

  @Override
  public @Nullable CommitGraph commitGraph() {
    return graphs.current(objects, query.warnings());
  }

  @Override
  public void distrust(CommitGraph damaged, String reason) {
    graphs.distrust(damaged, reason);
  }

  /** JGit does not support grafts, so this one file is read directly from disk. */
  @Override
  public Map<GitId, List<GitId>> readGrafts() {
    Path gitDir = places().gitDir();
    return gitDir == null
        ? Map.of()
        : new GraftFiles(
                GitDirectories.mainOf(gitDir),
                format(),
                options.environment(),
                query.progress(),
                query.warnings())
            .grafts();
  }

  @Override
  public Set<GitId> shallowCommits() {
    return objects.shallowCommits();
  }

  @Override
  public Map<String, String> worktreePaths() {
    Path workTree = repository.isBare() ? places().gitDir() : places().workTree();
    String branch = refs.headTarget();
    return workTree == null || branch == null
        ? Map.of()
        : Map.of(branch, RawPaths.toRaw(FileReads.realPath(workTree)));
  }

  @Override
  public Places places() {
    File directory = repository.getDirectory();
    Path workTree = repository.isBare() ? null : repository.getWorkTree().toPath();
    return new Places(
        directory == null ? null : directory.toPath(), null, workTree, workTree == null);
  }

  @Override
  public RefStore unrestrictedStore() {
    return store;
  }
}
