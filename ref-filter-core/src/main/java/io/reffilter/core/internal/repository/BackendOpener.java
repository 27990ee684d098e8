package io.reffilter.core.internal.repository;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.disk.Discovery;
import io.reffilter.core.internal.disk.FileBackend;
import io.reffilter.core.internal.disk.Layout;
import io.reffilter.core.internal.git.Backend;
import io.reffilter.core.internal.git.QueryContext;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.jgit.JGitBackend;
import io.reffilter.core.internal.jgit.JGitObjectStore;
import io.reffilter.core.internal.jgit.JGitSettings;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.Repository;

/**
 * Opens a backend for each query, and checks the repository again each time, because its ref
 * storage, extensions and directory can all change. The factories throw if there is no repository.
 */
interface BackendOpener {

  Backend open(Caches caches, Stamps stamps, QueryContext query);

  static BackendOpener byDiscovery(RepositoryOptions options) {
    Supplier<Layout> search = () -> Discovery.find(options.environment());
    Path first = search.get().foundIn();
    return (caches, stamps, query) -> {
      Layout layout = caches.disk.layout.current(first, stamps, search);
      // If the repository was deleted, discovery may find an enclosing one, which must not be used.
      if (first.startsWith(layout.foundIn()) && !first.equals(layout.foundIn())) {
        throw new RepositoryException("the repository in " + first + " has gone");
      }
      return new FileBackend(layout, options, caches.disk, stamps, query, null, null);
    };
  }

  static BackendOpener to(Repository repository, RepositoryOptions options) {
    // A subclass or a wrapper may hide refs on purpose, so only JGit's own class is read directly.
    // A directory that only JGit accepts, such as one that has lost its empty refs/, is also left
    // to JGit.
    if (options.throughJGit()
        || !JGitSettings.isPlainFileRepository(repository)
        || !Discovery.isGitDir(repository.getDirectory().toPath(), options.environment())) {
      JGitBackend.check(repository);
      return (caches, stamps, query) -> {
        LongSupplier count =
            () ->
                caches.disk.countWithAlternates(repository.getDirectory(), options, stamps, query);
        return new JGitBackend(
            repository, options, new JGitObjectStore(repository, count), caches.jgitGraph, query);
      };
    }
    Supplier<Layout> search = () -> layoutOf(repository, options);
    Path gitDir = search.get().gitDir;
    return (caches, stamps, query) ->
        new FileBackend(
            caches.disk.layout.current(gitDir, stamps, search),
            options,
            caches.disk,
            stamps,
            query,
            new JGitObjectStore(repository, () -> 0),
            () -> JGitSettings.formatOf(repository));
  }

  private static Layout layoutOf(Repository repository, RepositoryOptions options) {
    return new Layout(
        repository.getDirectory().toPath().toAbsolutePath(),
        repository.isBare() ? null : repository.getWorkTree().toPath(),
        options.environment());
  }
}
