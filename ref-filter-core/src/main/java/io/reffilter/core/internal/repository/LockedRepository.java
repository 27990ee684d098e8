package io.reffilter.core.internal.repository;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.disk.graph.GraphFiles;
import io.reffilter.core.internal.git.Backend;
import io.reffilter.core.internal.git.Places;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import io.reffilter.core.internal.git.objects.Abbreviations;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.refs.LooseSpellings;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.refs.RestrictedRefStore;
import io.reffilter.core.internal.git.refs.ShortNames;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.git.tracking.DefaultBranch;
import io.reffilter.core.internal.git.tracking.Remotes;
import io.reffilter.core.internal.git.tracking.RestrictedConfig;
import io.reffilter.core.internal.history.History;
import io.reffilter.core.internal.history.index.HistoryContext;
import io.reffilter.core.internal.history.index.IndexCache;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The refs, settings, objects and history of one run. Each part is read when it is first needed,
 * and then kept. None is thread-safe, so only {@link Run#call} hands this object out.
 */
public final class LockedRepository implements HistoryContext {
  private static final String MAIN_WORKTREE = "main-worktree";
  private static final Key<LooseSpellings> SPELLINGS = new Key<>();
  private static final Key<Set<String>> BUSY_BRANCHES = new Key<>();
  private static final Key<Map<String, String>> WORKTREES = new Key<>();

  private final OpenRepository repository;
  private final Run run;
  private final Stamps stamps = new Stamps();
  private @Nullable GitConfig config;
  private @Nullable Caches caches;
  private @Nullable Backend backend;
  private @Nullable ShortNames shortNames;
  private @Nullable Remotes remotes;
  private @Nullable ObjectAccess objects;
  private @Nullable Abbreviations abbreviations;
  private @Nullable History history;
  private @Nullable Set<GitId> shallowCommits;

  LockedRepository(OpenRepository repository, Run run) {
    this.repository = repository;
    this.run = run;
  }

  /** Closes the object cursor at the end of each {@link Run#call}. */
  void closeCursor() {
    if (objects != null) {
      objects.closeCursor();
    }
  }

  @Nullable Caches usedCaches() {
    return caches;
  }

  private Caches caches() {
    if (caches == null) {
      caches = repository.caches(stamps);
    }
    return caches;
  }

  @Override
  public Backend backend() {
    if (backend == null) {
      backend = repository.backendOpener.open(caches(), stamps, run);
    }
    return backend;
  }

  /** A value that is computed once for this run, under its lock. */
  @Override
  public <T> T once(Key<T> key, Supplier<T> compute) {
    return run.memo().once(key, compute);
  }

  @Override
  public RepositoryOptions options() {
    return repository.options;
  }

  @Override
  public Helpers helpers() {
    return repository.helpers;
  }

  @Override
  public Progress progress() {
    return run.progress();
  }

  @Override
  public Warnings warnings() {
    return run.warnings();
  }

  public ObjectFormat format() {
    return backend().format();
  }

  public Refs refs() {
    return backend().refs();
  }

  /** Whether some refs may be hidden. If so, only ids that the caller asked for may be shown. */
  public boolean isRestricted() {
    return run.restriction != null;
  }

  /** Whether the caller may see, or be told the name of, the ref with this full raw name. */
  public boolean mayShow(String name) {
    return !isRestricted() || !refs().store().hides(name);
  }

  public boolean isShallow() {
    return !shallowCommits().isEmpty();
  }

  @Override
  public Set<GitId> shallowCommits() {
    if (shallowCommits == null) {
      shallowCommits = backend().shallowCommits();
    }
    return shallowCommits;
  }

  @Override
  public GitConfig config() {
    if (config == null) {
      config =
          isRestricted() ? restrictedConfig().withoutSettingsOfHiddenRefs() : backend().config();
    }
    return config;
  }

  /** The settings of one key, without those that name a hidden ref. */
  public List<Setting> shownSettings(String key) {
    List<Setting> all = config().settings(key);
    return isRestricted()
        ? all.stream().filter(Predicate.not(restrictedConfig()::namesHiddenRef)).toList()
        : all;
  }

  private RestrictedConfig restrictedConfig() {
    return new RestrictedConfig(backend().config(), refs(), places().commonDir());
  }

  public ShortNames shortNames() {
    if (shortNames == null) {
      shortNames = new ShortNames(refs(), config().getBoolean("core.warnambiguousrefs", true));
    }
    return shortNames;
  }

  public Remotes remotes() {
    if (remotes == null) {
      remotes = new Remotes(config(), shortNames(), places().commonDir(), this::mayShow);
    }
    return remotes;
  }

  @Override
  public ObjectAccess objects() {
    if (objects == null) {
      objects =
          new ObjectAccess(
              format(), backend().objects(), readReplacements(), options().maxObjectBytes());
    }
    return objects;
  }

  private Map<GitId, GitId> readReplacements() {
    Environment environment = options().environment();
    String prefix =
        requireNonNullElse(environment.get("GIT_REPLACE_REF_BASE"), RefNames.REPLACEMENTS);
    RefStore store = backend().unrestrictedStore();
    if (!isRestricted() && prefix.equals(RefNames.REPLACEMENTS) && !store.mayHaveReplaceRefs()) {
      return Map.of();
    }
    Map<GitId, GitId> replacements = new HashMap<>();
    // All views share one history, so hidden replace refs apply too, but no warning may name one.
    Warnings scanWarnings = isRestricted() ? new Warnings(Warnings.UNHEARD) : warnings();
    Refs all =
        new Refs(
            isRestricted() ? new RestrictedRefStore(store, name -> true, progress()) : store,
            scanWarnings,
            progress());
    for (Iterator<RefRecord> found = all.scan(prefix); found.hasNext(); ) {
      RefRecord ref = found.next();
      progress().step();
      GitId replaced =
          Ids.tryParse(format(), ref.name().substring(ref.name().lastIndexOf('/') + 1));
      if (replaced != null) {
        replacements.put(replaced, ref.id());
      } else {
        scanWarnings.add(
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
      abbreviations = new Abbreviations(backend().objects().newIdSearch(), config(), format());
    }
    return abbreviations;
  }

  public History history() {
    if (history == null) {
      history = new History(this);
    }
    return history;
  }

  @Override
  public IndexCache indexCache() {
    return caches().history;
  }

  @Override
  public CommitGraph commitGraph(boolean wanted) {
    boolean used =
        wanted
            && config().getBoolean("core.commitgraph", true)
            && !options().environment().isTrue("GIT_COMMIT_GRAPH_PARANOIA");
    return requireNonNullElse(used ? backend().commitGraph() : null, GraphFiles.EMPTY);
  }

  /** The raw paths of the worktrees, by the full raw name of the ref that each has checked out. */
  public Map<String, String> worktreePaths() {
    return once(WORKTREES, () -> backend().worktreePaths());
  }

  /**
   * Whether a worktree has the branch of this full raw name checked out, or is rebasing or
   * bisecting it.
   */
  public boolean isCheckedOut(String name) {
    return name.startsWith(RefNames.BRANCHES)
        && (isAmong(name, worktreePaths().keySet()) || isAmong(name, busyBranches()));
  }

  /**
   * Whether any of the {@code written} names means this ref, by the file system's rules for
   * spelling.
   */
  public boolean isAmong(String name, Collection<String> written) {
    LooseSpellings spellings =
        once(
            SPELLINGS,
            () -> new LooseSpellings(backend().unrestrictedStore().looseDirectories(), progress()));
    return written.contains(name)
        || written.stream().anyMatch(other -> spellings.isSameRef(other, name));
  }

  private Set<String> busyBranches() {
    return once(
        BUSY_BRANCHES,
        () -> {
          Path directory = places().commonDir() != null ? places().commonDir() : places().gitDir();
          return directory == null
              ? Set.of()
              : BusyBranches.in(directory, progress()::checkCancelled);
        });
  }

  /** The refs of the worktree that {@code main-worktree} or {@code worktrees/<id>} names. */
  public @Nullable Refs otherWorktreeRefs(String prefix) {
    return backend().otherWorktreeRefs(prefix);
  }

  /** The refs as each worktree sees them, with its own HEAD. */
  public List<Refs> refsOfEachWorktree() {
    Path commonDir = places().commonDir();
    if (commonDir == null) {
      return List.of(refs());
    }
    return Stream.concat(
            Stream.of(MAIN_WORKTREE),
            FileReads.entries(commonDir.resolve("worktrees"), progress()::checkCancelled).stream()
                .map(gitDir -> "worktrees/" + RawPaths.rawFileName(gitDir)))
        .map(this::otherWorktreeRefs)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The full raw name of the branch that work is meant to land in, or null. */
  public @Nullable String defaultBranch() {
    Refs ofBareRepository =
        backend().isWorktreeOfBareRepository()
            ? otherWorktreeRefs(MAIN_WORKTREE)
            : places().isBare() ? refs() : null;
    return DefaultBranch.find(refs(), ofBareRepository, config(), remotes().defaultRemote());
  }

  public Places places() {
    return backend().places();
  }
}
