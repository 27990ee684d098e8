package io.reffilter.core.repository;

import io.reffilter.core.files.Mappings;
import io.reffilter.core.graph.IndexCache;
import io.reffilter.core.storage.CursorPool;
import io.reffilter.core.storage.JGitObjectStore;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jgit.lib.Repository;

/**
 * What lasts between queries: mapped files, idle cursors and the commit index. Thread-safe. Work
 * runs between {@link #enter} and {@link #exit}, and nothing is unmapped while any does.
 */
public final class OpenRepository {
  private static final String JGIT_FILE_REPOSITORY =
      "org.eclipse.jgit.internal.storage.file.FileRepository";
  private static final int CLOSED = Integer.MIN_VALUE;

  final Settings settings;
  final Storage storage;
  final CursorPool cursors;
  final IndexCache indexes;
  private final Mappings mappings;

  /** The number of threads inside, plus {@link #CLOSED} once closed. */
  private final AtomicInteger users = new AtomicInteger();

  private OpenRepository(Settings settings, Mappings mappings, Storage storage) {
    this.settings = settings;
    this.mappings = mappings;
    this.storage = storage;
    cursors = new CursorPool(storage.objects());
    indexes = new IndexCache(mappings, settings.maxIndexBytes());
  }

  public static OpenRepository find(Settings settings) {
    Mappings mappings = new Mappings();
    return new OpenRepository(
        settings,
        mappings,
        new FileStorage(Discovery.find(settings.environment()), settings, mappings, null));
  }

  public static OpenRepository borrow(Repository repository, Settings settings) {
    Mappings mappings = new Mappings();
    // A subclass or a wrapper may hide refs on purpose, so only the plain class is read from disk.
    if (!repository.getClass().getName().equals(JGIT_FILE_REPOSITORY)) {
      return new OpenRepository(settings, mappings, new JGitStorage(repository, settings));
    }
    Layout layout =
        new Layout(
            repository.getDirectory().toPath().toAbsolutePath(),
            repository.isBare() ? null : repository.getWorkTree().toPath(),
            settings.environment());
    return new OpenRepository(
        settings,
        mappings,
        new FileStorage(
            layout, settings, mappings, new JGitObjectStore(repository.getObjectDatabase())));
  }

  void enter() {
    int before;
    do {
      before = users.get();
      if (before < 0) {
        throw new ClosedException();
      }
    } while (!users.compareAndSet(before, before + 1));
  }

  void exit() {
    if (users.decrementAndGet() == CLOSED) {
      release();
    }
  }

  /** If work is under way, the last thread to leave releases everything. */
  public void close() {
    if (users.getAndUpdate(count -> count | CLOSED) == 0) {
      release();
    }
  }

  private void release() {
    cursors.closeIdle();
    mappings.close();
  }

  /** A misuse by the caller, which is never reported as the failure of a field. */
  public static final class ClosedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    ClosedException() {
      super("the RefFilter is closed");
    }
  }
}
