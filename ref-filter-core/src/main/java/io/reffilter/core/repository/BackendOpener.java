package io.reffilter.core.repository;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.Stamps;
import io.reffilter.core.storage.jgit.JGitObjectStore;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.Repository;

/**
 * The way to a repository, which each query checks anew: the ref storage, the extensions and the
 * directory itself can all change. Making a route checks that it leads somewhere.
 */
interface BackendOpener {
  String JGIT_FILE_REPOSITORY = "org.eclipse.jgit.internal.storage.file.FileRepository";

  Backend open(Caches caches, Stamps stamps, QueryContext query);

  static BackendOpener byDiscovery(RepositoryOptions options) {
    Supplier<Layout> search = () -> Discovery.find(options.environment());
    Path first = search.get().foundIn();
    return (caches, stamps, query) -> {
      Layout layout = caches.layout.current(first, stamps, search);
      // The search goes on upwards, but the repository around a deleted one must not stand in.
      if (first.startsWith(layout.foundIn()) && !first.equals(layout.foundIn())) {
        throw new RepositoryException("the repository in " + first + " has gone");
      }
      return new FileBackend(layout, options, caches, stamps, query, null);
    };
  }

  static BackendOpener to(Repository repository, RepositoryOptions options) {
    // A subclass or a wrapper may hide refs on purpose, so only the plain class is read from disk.
    // JGit also reads some directories that git does not, such as one that has lost its empty
    // refs/.
    if (options.throughJGit()
        || !repository.getClass().getName().equals(JGIT_FILE_REPOSITORY)
        || !Discovery.isGitDir(repository.getDirectory().toPath(), options.environment())) {
      JGitBackend.check(repository);
      return (caches, stamps, query) -> new JGitBackend(repository, options, query);
    }
    Supplier<Layout> search = () -> layoutOf(repository, options);
    Path gitDir = search.get().gitDir;
    return (caches, stamps, query) ->
        new FileBackend(
            caches.layout.current(gitDir, stamps, search),
            options,
            caches,
            stamps,
            query,
            new JGitObjectStore(repository.getObjectDatabase()));
  }

  private static Layout layoutOf(Repository repository, RepositoryOptions options) {
    return new Layout(
        repository.getDirectory().toPath().toAbsolutePath(),
        repository.isBare() ? null : repository.getWorkTree().toPath(),
        options.environment());
  }
}
