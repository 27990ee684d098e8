package io.reffilter.core.internal.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.disk.refs.FileRefStore;
import io.reffilter.core.internal.disk.refs.RefFiles;
import io.reffilter.core.internal.disk.reftable.ReftableStore;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.WorktreeRefStore;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One query's ref stores of a repository on disk: the shared one, and that of each worktree. */
final class WorktreeStores {
  private final Layout layout;
  private final RefFiles files;
  private final BooleanSupplier composesNames;

  private final Map<Path, RefStore> linkedByGitDir = new HashMap<>();
  private @Nullable RefStore shared;

  WorktreeStores(Layout layout, RefFiles files, BooleanSupplier composesNames) {
    this.layout = layout;
    this.files = files;
    this.composesNames = composesNames;
  }

  /** The refs as the worktree that was opened sees them. */
  RefStore current() {
    return layout.isLinked() ? linked(FileReads.realPath(layout.gitDir), true) : shared();
  }

  RefStore shared() {
    if (shared == null) {
      Path directory = layout.sharedRefsDir();
      shared = open(directory, /* hasPackedRefs= */ true, () -> checkStorage(directory));
    }
    return shared;
  }

  /** The refs of another worktree, which may be removed at any time and then has none. */
  RefStore linked(Path gitDir) {
    return linked(gitDir, false);
  }

  private RefStore linked(Path gitDir, boolean required) {
    RefStore store = linkedByGitDir.get(gitDir);
    if (store == null) {
      Runnable checkPresent = required ? this::checkWorktree : () -> {};
      store =
          new WorktreeRefStore(
              open(layout.ownRefsDir(gitDir), /* hasPackedRefs= */ false, checkPresent), shared());
      linkedByGitDir.put(gitDir, store);
    }
    return store;
  }

  private RefStore open(Path directory, boolean hasPackedRefs, Runnable checkPresent) {
    if (!layout.reftable) {
      return new FileRefStore(directory, files, hasPackedRefs, checkPresent, composesNames);
    }
    RefStore store = new ReftableStore(directory, files);
    checkPresent.run();
    return store;
  }

  /** Throws if the git directory that was opened has gone. */
  void checkWorktree() {
    if (!FileReads.exists(layout.gitDir.resolve(RefNames.HEAD), NOFOLLOW_LINKS)) {
      throw new RepositoryException("the repository " + layout.gitDir + " has gone");
    }
  }

  /**
   * Throws if the refs have gone or were migrated. A migration to reftable keeps {@code refs}, but
   * makes {@code refs/heads} a file so that older versions of git fail.
   */
  private void checkStorage(Path directory) {
    boolean present =
        layout.reftable
            ? FileReads.isDirectory(directory.resolve("reftable"))
            : FileReads.isDirectory(directory.resolve("refs/heads"))
                || (FileReads.isDirectory(directory.resolve("refs"))
                    && !FileReads.exists(directory.resolve("reftable/tables.list")));
    if (!present) {
      throw new RepositoryException(
          "the refs in " + directory + " have gone, or have moved to another storage");
    }
  }
}
