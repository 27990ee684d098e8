package io.reffilter.core.repository;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.config.Environment;
import io.reffilter.core.config.GitConfig;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.MappedReads;
import io.reffilter.core.graph.History;
import io.reffilter.core.ids.Ids;
import io.reffilter.core.objects.Abbreviations;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.refs.Refs;
import io.reffilter.core.refs.ShortNames;
import io.reffilter.core.tracking.Remotes;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One query's view of a repository. Each part is read when it is first needed, and then kept. None
 * of them is thread-safe, so all use goes through {@link #call}.
 */
public final class Snapshot {
  private static final String REPLACE_REFS = "refs/replace/";

  private final OpenRepository repository;
  private final Progress progress;
  private final Warnings warnings;
  private final ReentrantLock lock = new ReentrantLock();
  private final Map<Object, Object> extras = new HashMap<>();
  private @Nullable Caches caches;
  private @Nullable Storage storage;
  private @Nullable ShortNames shortNames;
  private @Nullable Remotes remotes;
  private @Nullable ObjectAccess objects;
  private @Nullable Abbreviations abbreviations;
  private @Nullable History history;

  /** Set once a mapping has failed, after which nothing that was read is trusted. */
  private @Nullable RepositoryException fault;

  public Snapshot(OpenRepository repository, Progress progress, Warnings warnings) {
    this.repository = repository;
    this.progress = progress;
    this.warnings = warnings;
  }

  /** Runs {@code work} as this snapshot's only thread, with the repository held open. */
  public <T extends @Nullable Object> T call(Supplier<T> work) {
    if (lock.isHeldByCurrentThread()) {
      return work.get();
    }
    repository.enter();
    lock.lock();
    try {
      if (fault != null) {
        throw fault;
      }
      progress.step();
      return MappedReads.guard(work);
    } catch (RepositoryException e) {
      if (MappedReads.isFault(e)) {
        fault = e;
        repository.forget();
      }
      throw e;
    } finally {
      leave();
    }
  }

  private void leave() {
    Caches used = caches;
    try {
      if (objects != null) {
        objects.release();
      }
    } finally {
      lock.unlock();
      repository.exit(used);
    }
  }

  private Caches caches() {
    if (caches == null) {
      caches = repository.caches();
    }
    return caches;
  }

  private Storage storage() {
    if (storage == null) {
      storage =
          repository.route.open(
              caches(), new Storage.Observers(progress, warnings, this::checkCancelled));
    }
    return storage;
  }

  /** For work outside {@link #call}, which goes on even after the repository is closed. */
  public void checkCancelledOutside() {
    if (lock.tryLock()) {
      try {
        progress.checkCancelled();
      } finally {
        lock.unlock();
      }
    }
  }

  /** A helper thread must not call the monitor, and is stopped by the thread that it helps. */
  private void checkCancelled() {
    if (lock.isHeldByCurrentThread()) {
      progress.checkCancelled();
    }
  }

  /** A value that is computed once for this snapshot. */
  @SuppressWarnings("unchecked") // Each key stands for one type.
  public <T> T once(Object key, Supplier<T> compute) {
    Object value = extras.get(key);
    if (value == null) {
      value = compute.get();
      extras.put(key, value);
    }
    return (T) value;
  }

  public Settings settings() {
    return repository.settings;
  }

  public Helpers helpers() {
    return repository.helpers;
  }

  public Progress progress() {
    return progress;
  }

  public Warnings warnings() {
    return warnings;
  }

  public ObjectFormat format() {
    return storage().format();
  }

  public Refs refs() {
    return storage().refs();
  }

  public GitConfig config() {
    return storage().config();
  }

  public ShortNames shortNames() {
    if (shortNames == null) {
      shortNames = new ShortNames(refs(), config().getBoolean("core.warnambiguousrefs", true));
    }
    return shortNames;
  }

  public Remotes remotes() {
    if (remotes == null) {
      remotes = new Remotes(config(), shortNames(), storage().commonDir());
    }
    return remotes;
  }

  public ObjectAccess objects() {
    if (objects == null) {
      objects =
          new ObjectAccess(
              format(), storage().objects(), readReplacements(), settings().maxObjectBytes());
    }
    return objects;
  }

  private Map<GitId, GitId> readReplacements() {
    Environment environment = settings().environment();
    String prefix = requireNonNullElse(environment.get("GIT_REPLACE_REF_BASE"), REPLACE_REFS);
    Map<GitId, GitId> replacements = new HashMap<>();
    for (Iterator<RefRecord> found = refs().scan(prefix); found.hasNext(); ) {
      RefRecord ref = found.next();
      progress.step();
      GitId replaced =
          Ids.tryParse(format(), ref.name().substring(ref.name().lastIndexOf('/') + 1));
      if (replaced != null) {
        replacements.put(replaced, ref.id());
      } else {
        warnings.add(
            ref.displayName(), ref.displayName() + " replaces nothing: its name is no object id");
      }
    }
    boolean apply =
        !replacements.isEmpty()
            && environment.get("GIT_NO_REPLACE_OBJECTS") == null
            && config().getBoolean("core.usereplacerefs", true);
    return apply ? replacements : Map.of();
  }

  public Abbreviations abbreviations() {
    if (abbreviations == null) {
      abbreviations = new Abbreviations(storage().objects().newIdSearch(), config(), format());
    }
    return abbreviations;
  }

  public History history() {
    if (history == null) {
      ObjectAccess access = objects();
      List<Path> graphDirectories =
          config().getBoolean("core.commitgraph", true)
                  && !settings().environment().isTrue("GIT_COMMIT_GRAPH_PARANOIA")
              ? storage().objects().directories()
              : List.of();
      history =
          new History(
              caches().indexes,
              graphDirectories,
              storage().readGrafts(),
              access,
              progress,
              warnings,
              helpers());
    }
    return history;
  }

  /** The raw paths of the worktrees, by the full raw name of the ref that each has checked out. */
  public Map<String, String> worktreePaths() {
    return once("worktrees", () -> storage().worktreePaths());
  }

  /** The refs of the worktree that {@code main-worktree} or {@code worktrees/<id>} names. */
  public @Nullable Refs otherWorktreeRefs(String prefix) {
    return storage().otherWorktreeRefs(prefix);
  }

  public @Nullable Path gitDir() {
    return storage().gitDir();
  }

  public @Nullable Path workTree() {
    return storage().workTree();
  }

  public boolean isBare() {
    return storage().isBare();
  }
}
