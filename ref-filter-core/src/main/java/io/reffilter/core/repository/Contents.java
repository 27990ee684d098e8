package io.reffilter.core.repository;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.config.Environment;
import io.reffilter.core.config.GitConfig;
import io.reffilter.core.config.Setting;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.files.Stamps;
import io.reffilter.core.graph.History;
import io.reffilter.core.ids.Ids;
import io.reffilter.core.objects.Abbreviations;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.refs.RefStore;
import io.reffilter.core.refs.Refs;
import io.reffilter.core.refs.RestrictedRefStore;
import io.reffilter.core.refs.ShortNames;
import io.reffilter.core.storage.ObjectStore;
import io.reffilter.core.tracking.DefaultBranch;
import io.reffilter.core.tracking.Remotes;
import io.reffilter.core.tracking.RestrictedConfig;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Key;
import io.reffilter.core.work.Memo;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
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
 * The refs, settings, objects and history of one snapshot. Each part is read when it is first
 * needed, and then kept. None is thread-safe, so only {@link Snapshot#call} hands this object out.
 */
public final class Contents {
  private static final String MAIN_WORKTREE = "main-worktree";
  private static final Key<Set<String>> BUSY_BRANCHES = new Key<>();
  private static final Key<Map<String, String>> WORKTREES = new Key<>();

  private final OpenRepository repository;
  private final Storage.Observers observers;
  private final Memo memo;
  private final Stamps stamps = new Stamps();
  private @Nullable GitConfig config;
  private @Nullable Caches caches;
  private @Nullable Storage storage;
  private @Nullable ShortNames shortNames;
  private @Nullable Remotes remotes;
  private @Nullable ObjectAccess objects;
  private @Nullable Abbreviations abbreviations;
  private @Nullable History history;
  private @Nullable Set<GitId> shallowCommits;

  Contents(OpenRepository repository, Storage.Observers observers, Memo memo) {
    this.memo = memo;
    this.repository = repository;
    this.observers = observers;
  }

  /** Gives back what a call has borrowed. */
  void release() {
    if (objects != null) {
      objects.release();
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

  private Storage storage() {
    if (storage == null) {
      storage = repository.route.open(caches(), stamps, observers);
    }
    return storage;
  }

  /** A value that is computed once for this snapshot, under its lock. */
  public <T> T once(Key<T> key, Supplier<T> compute) {
    return memo.once(key, compute);
  }

  public Settings settings() {
    return repository.settings;
  }

  public Helpers helpers() {
    return repository.helpers;
  }

  public Progress progress() {
    return observers.progress();
  }

  public Warnings warnings() {
    return observers.warnings();
  }

  public ObjectFormat format() {
    return storage().format();
  }

  public Refs refs() {
    return storage().refs();
  }

  /** Whether some refs may be hidden. No id may then be handed out unless it was asked for. */
  public boolean isRestricted() {
    return observers.restriction() != null;
  }

  /** Whether a ref of this full raw name may be seen, or even named. */
  public boolean mayShow(String name) {
    return !isRestricted() || !refs().store().hides(name);
  }

  public boolean isShallow() {
    return !shallowCommits().isEmpty();
  }

  Set<GitId> shallowCommits() {
    if (shallowCommits == null) {
      shallowCommits = storage().shallowCommits();
    }
    return shallowCommits;
  }

  ObjectStore store() {
    return storage().objects();
  }

  public GitConfig config() {
    if (config == null) {
      config =
          isRestricted() ? restrictedConfig().withoutSettingsOfHiddenRefs() : storage().config();
    }
    return config;
  }

  /** The settings of one key, for a caller to see. */
  public List<Setting> shownSettings(String key) {
    List<Setting> all = config().settings(key);
    return isRestricted()
        ? all.stream().filter(Predicate.not(restrictedConfig()::namesHiddenRef)).toList()
        : all;
  }

  private RestrictedConfig restrictedConfig() {
    return new RestrictedConfig(storage().config(), refs(), storage().commonDir());
  }

  public ShortNames shortNames() {
    if (shortNames == null) {
      shortNames = new ShortNames(refs(), config().getBoolean("core.warnambiguousrefs", true));
    }
    return shortNames;
  }

  public Remotes remotes() {
    if (remotes == null) {
      remotes = new Remotes(config(), shortNames(), storage().commonDir(), this::mayShow);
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
    String prefix =
        requireNonNullElse(environment.get("GIT_REPLACE_REF_BASE"), RefNames.REPLACEMENTS);
    RefStore store = storage().unrestrictedStore();
    if (!isRestricted() && prefix.equals(RefNames.REPLACEMENTS) && !store.mayHaveReplaceRefs()) {
      return Map.of();
    }
    Map<GitId, GitId> replacements = new HashMap<>();
    // All users share one history, so hidden replace refs apply too, but no warning names one.
    Warnings told = isRestricted() ? new Warnings(Warnings.UNHEARD) : warnings();
    Refs all =
        new Refs(
            isRestricted() ? new RestrictedRefStore(store, name -> true, progress()) : store,
            told,
            progress());
    for (Iterator<RefRecord> found = all.scan(prefix); found.hasNext(); ) {
      RefRecord ref = found.next();
      progress().step();
      GitId replaced =
          Ids.tryParse(format(), ref.name().substring(ref.name().lastIndexOf('/') + 1));
      if (replaced != null) {
        replacements.put(replaced, ref.id());
      } else {
        told.add(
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
      ObjectStore graphSource =
          config().getBoolean("core.commitgraph", true)
                  && !settings().environment().isTrue("GIT_COMMIT_GRAPH_PARANOIA")
              ? storage().objects()
              : null;
      Set<GitId> shallow = shallowCommits();
      Map<GitId, List<GitId>> grafts = new HashMap<>(storage().readGrafts());
      for (GitId commit : shallow) {
        grafts.put(commit, List.of());
      }
      history =
          new History(
              caches().history,
              graphSource,
              config().getBoolean(Settings.TRUST_DATES, false),
              grafts,
              shallow,
              access,
              progress(),
              warnings(),
              helpers(),
              memo,
              settings().tuning());
    }
    return history;
  }

  /** The raw paths of the worktrees, by the full raw name of the ref that each has checked out. */
  public Map<String, String> worktreePaths() {
    return once(WORKTREES, () -> storage().worktreePaths());
  }

  /**
   * Whether a worktree has the branch of this full raw name checked out, or is rebasing or
   * bisecting it.
   */
  public boolean isCheckedOut(String name) {
    return name.startsWith(RefNames.BRANCHES)
        && (worktreePaths().containsKey(name) || busyBranches().contains(name));
  }

  private Set<String> busyBranches() {
    return once(
        BUSY_BRANCHES,
        () -> {
          Path directory = storage().commonDir() != null ? storage().commonDir() : gitDir();
          return directory == null
              ? Set.of()
              : BusyBranches.in(directory, progress()::checkCancelled);
        });
  }

  /** The refs of the worktree that {@code main-worktree} or {@code worktrees/<id>} names. */
  public @Nullable Refs otherWorktreeRefs(String prefix) {
    return storage().otherWorktreeRefs(prefix);
  }

  /** The refs as each worktree sees them, with its own HEAD. */
  public List<Refs> refsOfEachWorktree() {
    Path commonDir = storage().commonDir();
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
        storage().isWorktreeOfBareRepository()
            ? otherWorktreeRefs(MAIN_WORKTREE)
            : isBare() ? refs() : null;
    return DefaultBranch.find(refs(), ofBareRepository, config(), remotes().defaultRemote());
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
