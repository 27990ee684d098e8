package io.reffilter.core.repository;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.Stamps;
import io.reffilter.core.storage.JGitObjectStore;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.Repository;

/**
 * The way to a repository, which each query checks anew: the ref storage, the extensions and the
 * directory itself can all change. Making a route checks that it leads somewhere.
 */
interface Route {
  String JGIT_FILE_REPOSITORY = "org.eclipse.jgit.internal.storage.file.FileRepository";

  Storage open(Caches caches, Stamps stamps, Storage.Observers observers);

  static Route byDiscovery(Settings settings) {
    Supplier<Layout> search = () -> Discovery.find(settings.environment());
    Path first = search.get().foundIn();
    return (caches, stamps, observers) -> {
      Layout layout = caches.layout.current(first, stamps, search);
      // The search goes on upwards, but the repository around a deleted one must not stand in.
      if (first.startsWith(layout.foundIn()) && !first.equals(layout.foundIn())) {
        throw new RepositoryException("the repository in " + first + " has gone");
      }
      return new FileStorage(layout, settings, caches, stamps, observers, null);
    };
  }

  static Route to(Repository repository, Settings settings) {
    // A subclass or a wrapper may hide refs on purpose, so only the plain class is read from disk.
    // JGit also reads some directories that git does not, such as one that has lost its empty
    // refs/.
    if (settings.throughJGit()
        || !repository.getClass().getName().equals(JGIT_FILE_REPOSITORY)
        || !Discovery.isGitDir(repository.getDirectory().toPath(), settings.environment())) {
      JGitStorage.check(repository);
      return (caches, stamps, observers) -> new JGitStorage(repository, settings, observers);
    }
    Supplier<Layout> search = () -> layoutOf(repository, settings);
    Path gitDir = search.get().gitDir;
    return (caches, stamps, observers) ->
        new FileStorage(
            caches.layout.current(gitDir, stamps, search),
            settings,
            caches,
            stamps,
            observers,
            new JGitObjectStore(repository.getObjectDatabase()));
  }

  private static Layout layoutOf(Repository repository, Settings settings) {
    return new Layout(
        repository.getDirectory().toPath().toAbsolutePath(),
        repository.isBare() ? null : repository.getWorkTree().toPath(),
        settings.environment());
  }
}
