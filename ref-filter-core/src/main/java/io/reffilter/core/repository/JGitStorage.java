package io.reffilter.core.repository;

import com.google.common.collect.Maps;
import io.reffilter.core.config.GitConfig;
import io.reffilter.core.files.Failures;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.refs.JGitRefStore;
import io.reffilter.core.refs.RefStore;
import io.reffilter.core.refs.Refs;
import io.reffilter.core.storage.JGitObjectStore;
import io.reffilter.core.storage.ObjectStore;
import io.reffilter.core.work.Warnings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** Any JGit repository, such as one on DFS storage, through its public interfaces alone. */
final class JGitStorage implements Storage {
  private final Repository repository;
  private final Settings settings;
  private final ObjectStore objects;

  JGitStorage(Repository repository, Settings settings) {
    this.repository = repository;
    this.settings = settings;
    RepositoryFormat.check(
        GitConfig.of(repository.getConfig(), List.of()), repository.getIdentifier());
    objects = new JGitObjectStore(repository.getObjectDatabase());
  }

  @Override
  public RefStore newRefStore() {
    return new JGitRefStore(repository.getRefDatabase());
  }

  @Override
  public GitConfig readConfig(Refs refs, Warnings warnings) {
    return GitConfig.of(repository.getConfig(), settings.overrides());
  }

  @Override
  public ObjectStore objects() {
    return objects;
  }

  @Override
  public Map<ObjectId, List<ObjectId>> readGrafts(Warnings warnings) {
    try (ObjectReader reader = repository.newObjectReader()) {
      return Maps.toMap(reader.getShallowCommits(), commit -> List.of());
    } catch (IOException e) {
      throw Failures.unreadable("the list of shallow commits", e);
    }
  }

  @Override
  public Map<String, String> worktreePaths(Refs refs, Warnings warnings) {
    Path workTree = isBare() ? gitDir() : workTree();
    String branch = refs.headTarget();
    return workTree == null || branch == null
        ? Map.of()
        : Map.of(branch, RawPaths.toRaw(FileReads.realPath(workTree)));
  }

  @Override
  public @Nullable RefStore otherWorktreeRefs(String prefix) {
    return null;
  }

  @Override
  public @Nullable Path gitDir() {
    File directory = repository.getDirectory();
    return directory == null ? null : directory.toPath();
  }

  @Override
  public @Nullable Path workTree() {
    return isBare() ? null : repository.getWorkTree().toPath();
  }

  @Override
  public boolean isBare() {
    return repository.isBare();
  }
}
