package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Tuning;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.internal.git.config.Setting;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.jgit.JGitSettings;
import io.reffilter.core.internal.query.Query;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.OpenRepository;
import io.reffilter.core.internal.repository.Oversight;
import io.reffilter.core.internal.repository.Run;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * A repository to query. Everything starts here.
 *
 * <pre>{@code
 * try (RefFilter refs = RefFilter.open(path)) {
 *   System.out.println(refs.query().branches().mergedInto("main").list().names());
 *   System.out.println(refs.commit("v1.9.0").text(Fields.subject()));
 *   System.out.println(refs.aheadBehind("topic", "main").behind());
 * }
 * // [refs/heads/done, refs/heads/main]
 * // Second
 * // 4
 * }</pre>
 *
 * <p>It is thread-safe, and meant to be kept: every query sees the current refs and configuration,
 * and reuses what earlier ones learnt of the history. It never writes a file or starts a program.
 *
 * <p>Fields are computed when they are read, so read them before you close this, or use {@link
 * RefArray#keeping}. After {@link #close}, whatever needs the repository throws {@link
 * IllegalStateException}.
 */
public final class RefFilter implements AutoCloseable {
  private final OpenRepository repository;

  /** Tests a full name; null unless this instance came from {@link #restrictedTo}. */
  private final @Nullable Predicate<@Raw String> restriction;

  /** The run whose field asks through this instance, and that gets its warnings; else null. */
  private final @Nullable Run asker;

  private RefFilter(
      OpenRepository repository,
      @Nullable Predicate<@Raw String> restriction,
      @Nullable Run asker) {
    this.asker = asker;
    this.restriction = restriction;
    this.repository = repository;
  }

  /**
   * Opens the repository that {@code path} lies in: a work tree or any directory below one, a git
   * directory, or a {@code .git} file.
   *
   * @throws RepositoryException if there is none, or it has a format that is not supported
   */
  public static RefFilter open(Path path) {
    return builder().open(path);
  }

  /**
   * Borrows a JGit repository of any storage. The caller still owns it, and closes it after this
   * object. JGit's own file repository is read from disk, so changes to its configuration count
   * once they are saved.
   *
   * @throws RepositoryException if it has a format that is not supported
   */
  public static RefFilter of(Repository repository) {
    return builder().of(repository);
  }

  /** Starts a {@code RefFilter} with options. */
  public static Builder builder() {
    return new Builder();
  }

  /** The query for every ref under {@code refs/}, in name order. */
  public RefQuery query() {
    return new RefQuery(this, Query.ALL, Oversight.NONE);
  }

  /**
   * One ref, by its full name or by a short one, with git's precedence: a tag before a branch.
   *
   * @throws RepositoryException if the refs cannot be read
   * @since 0.2.0
   */
  public Optional<RefItem> find(String name) {
    @Raw String raw = RawText.encode(name);
    return one(
        repo ->
            raw.startsWith(RefNames.REFS)
                ? repo.refs().findOrWarn(raw)
                : repo.shortNames().first(raw));
  }

  /**
   * What is checked out: the current branch, or a ref named {@code HEAD} while that is detached.
   * Empty before the first commit.
   *
   * @throws RepositoryException if the refs cannot be read
   * @since 0.2.0
   */
  public Optional<RefItem> head() {
    return one(
        repo -> repo.refs().find(requireNonNullElse(repo.refs().headTarget(), RefNames.HEAD)));
  }

  private Optional<RefItem> one(Function<LockedRepository, @Nullable RefRecord> find) {
    RefArray found =
        view()
            .arrayOf(
                repo -> {
                  RefRecord ref = find.apply(repo);
                  return ref == null ? List.of() : List.of(ref);
                });
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /**
   * An array of arbitrary revisions, in the order given, from which any field can be read. A
   * revision that is a ref's name gives that ref; any other item is named as it was written.
   *
   * @throws UnknownRevisionException if one names nothing
   * @since 0.2.0
   */
  public RefArray revisions(List<String> revisions) {
    return view()
        .arrayOf(
            repo -> {
              List<RefRecord> found = new ArrayList<>();
              for (String text : revisions) {
                found.add(Revision.asRef(repo, text, Revision.object(repo, text)));
              }
              return found;
            });
  }

  /**
   * Like {@link #revisions(List)}.
   *
   * @throws UnknownRevisionException if one names nothing
   * @since 0.2.0
   */
  public RefArray revisions(String... revisions) {
    return revisions(List.of(revisions));
  }

  /**
   * One commit, from which any field can be read. An annotated tag is peeled. If the revision names
   * a ref that points directly to the commit, the result is that ref. Otherwise it is named as the
   * revision was written.
   *
   * @throws UnknownRevisionException if the revision names no commit
   * @since 0.3.0
   */
  public RefItem commit(String revision) {
    return view()
        .arrayOf(repo -> List.of(Revision.asRef(repo, revision, Revision.commit(repo, revision))))
        .get(0);
  }

  /**
   * Like {@link #commit(String)}, for an id.
   *
   * @throws UnknownRevisionException if it names no commit
   * @since 0.3.0
   */
  public RefItem commit(GitId id) {
    return commit(id.name());
  }

  /**
   * How many commits only {@code tip} has, and how many only {@code base} has. In a shallow clone
   * only the commits that are there count; {@link Fields#aheadBehind(String)} also warns of that.
   *
   * @throws UnknownRevisionException if either names no commit
   * @since 0.3.0
   */
  public AheadBehind aheadBehind(String tip, String base) {
    return commit(tip).require(Fields.aheadBehind(base));
  }

  /**
   * Like {@link #aheadBehind(String, String)}, for ids.
   *
   * @throws UnknownRevisionException if either names no commit
   * @since 0.3.0
   */
  public AheadBehind aheadBehind(GitId tip, GitId base) {
    return aheadBehind(tip.name(), base.name());
  }

  /**
   * The best common ancestor of two commits, as {@code git merge-base} gives it; empty if they have
   * none, or if a shallow clone lacks it.
   *
   * @throws UnknownRevisionException if either names no commit
   * @since 0.3.0
   */
  public Optional<GitId> mergeBase(String one, String other) {
    return commit(one).find(Fields.mergeBaseId(other));
  }

  /**
   * Like {@link #mergeBase(String, String)}, for ids.
   *
   * @throws UnknownRevisionException if either names no commit
   * @since 0.3.0
   */
  public Optional<GitId> mergeBase(GitId one, GitId other) {
    return mergeBase(one.name(), other.name());
  }

  /**
   * Whether {@code descendant} reaches {@code ancestor}, as {@code git merge-base --is-ancestor}
   * tells. A commit is its own ancestor. A shallow clone may lack the commits that join the two.
   *
   * @throws UnknownRevisionException if either names no commit
   * @since 0.3.0
   */
  public boolean isAncestor(String ancestor, String descendant) {
    return commit(descendant).require(Fields.contains(ancestor));
  }

  /**
   * Like {@link #isAncestor(String, String)}, for ids.
   *
   * @throws UnknownRevisionException if either names no commit
   * @since 0.3.0
   */
  public boolean isAncestor(GitId ancestor, GitId descendant) {
    return isAncestor(ancestor.name(), descendant.name());
  }

  /**
   * The same repository with only the refs whose full names pass a test, such as one user's
   * permissions. Nothing that the view says depends on a hidden ref, on its settings or on its
   * moves: no result, revision, setting, warning or error. The exception is a replace ref, which
   * applies even if it is hidden, unless {@code core.useReplaceRefs} is false. {@code HEAD} is
   * tested too, and a symbolic ref that leads to a hidden one is hidden.
   *
   * <p>Data that cannot be separated from hidden refs is withheld entirely: every name outside
   * {@code refs/} but {@code HEAD}, the messages of all reflogs, and the logs of {@code HEAD} and
   * other symbolic refs.
   *
   * <p><b>The view hides refs, not objects.</b> It hands out no id that was not asked for, but any
   * object can be reached by guessing as few as four digits of its id. Before you serve a revision
   * that a user has typed, check with {@link RefQuery#anyContains} that a visible ref reaches its
   * commit, with replace refs turned off.
   *
   * <p>A query asks the test at most once for a name, and only after its filters on names and
   * {@code pointingAt} have kept the ref. A name that is not UTF-8 must pass the test in two forms:
   * as {@link RefItem#name} gives it, and with its non-ASCII bytes as lone surrogates.
   *
   * <p>The view is cheap, and shares all that this instance keeps. Closing it does nothing.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefFilter restrictedTo(Predicate<? super String> fullNames) {
    requireNonNull(fullNames);
    Predicate<@Raw String> own =
        raw ->
            fullNames.test(RawText.decode(raw))
                && (RawText.isUtf8(raw) || fullNames.test(RawText.decodeExactly(raw)));
    return new RefFilter(repository, restriction == null ? own : restriction.and(own), asker);
  }

  /** A view of the repository as it is now, for its configuration, revisions and objects. */
  public RepositoryView view() {
    return RepositoryView.of(newRun(Oversight.NONE));
  }

  RefFilter askedBy(Run run) {
    return new RefFilter(repository, restriction, run);
  }

  /** An instance equals only itself, and what {@link RepositoryView#refFilter} gives for it. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RefFilter that
        && repository.equals(that.repository)
        && Objects.equals(restriction, that.restriction);
  }

  @Override
  public int hashCode() {
    return Objects.hash(repository, restriction);
  }

  Run newRun(Oversight oversight) {
    Run run = new Run(repository, restriction, oversight, asker);
    run.memo().put(RepositoryView.OF_RUN, new RepositoryView(this, run));
    return run;
  }

  /**
   * Drops the mapped files, as soon as no thread is reading them. Afterwards queries, and fields
   * that need the repository, throw {@link IllegalStateException}.
   */
  @Override
  public void close() {
    if (restriction == null) {
      repository.close();
    }
  }

  /**
   * The options of a {@link RefFilter}. Not thread-safe; it can open any number of repositories.
   */
  public static final class Builder {
    private final List<Setting> overrides = new ArrayList<>();
    private @Nullable Map<String, String> environment;
    private Clock clock = new SystemClock();
    private Executor executor = task -> ForkJoinPool.commonPool().execute(task);
    private long maxIndexBytes = 128L << 20;
    private int maxObjectBytes = 64 << 20;

    private ResourceBudget budget = ResourceBudget.shared();

    private Tuning tuning = Tuning.BY_COST;

    private boolean throughJGit;

    private Builder() {}

    Builder tuning(Tuning tuning) {
      this.tuning = tuning;
      return this;
    }

    /** Sets the time and the zone for relative and local dates. The default is the system's. */
    public Builder clock(Clock clock) {
      this.clock = requireNonNull(clock);
      return this;
    }

    /**
     * Sets the executor that helps to inflate objects and count commits, which the caller owns. A
     * query never waits for it to start a task. The default is the common pool; {@code
     * Runnable::run} keeps all work on the calling thread.
     */
    public Builder executor(Executor executor) {
      this.executor = requireNonNull(executor);
      return this;
    }

    /**
     * Bounds the heap that this instance keeps between queries, including its index of commits; the
     * default is 128 MiB. A query that needs more still succeeds, and the next one starts afresh.
     *
     * @throws IllegalArgumentException if {@code bytes} is negative
     */
    public Builder maxIndexBytes(long bytes) {
      checkArgument(bytes >= 0, "maxIndexBytes must not be negative: %s", bytes);
      maxIndexBytes = bytes;
      return this;
    }

    /**
     * Sets the budget for mappings and idle heap that this instance shares with others. The default
     * is {@link ResourceBudget#shared}.
     *
     * @since 0.2.0
     */
    public Builder budget(ResourceBudget budget) {
      this.budget = requireNonNull(budget);
      return this;
    }

    /**
     * Sets whether large files are mapped into memory, overriding the setting {@code
     * reffilter.mmap}. Without mapping no file is held between reads, so git can always delete or
     * replace one. The default is to map, except on Windows.
     *
     * @since 0.2.0
     */
    public Builder memoryMapping(boolean enabled) {
      return config(RepositoryOptions.MAPPING, String.valueOf(enabled));
    }

    /**
     * Sets whether counting without a commit-graph may stop where git does, as {@code
     * reffilter.trustDates} does. That can read far less, but may miscount, like git, where a
     * commit is dated before its parent. The default is to be exact.
     *
     * @since 0.2.0
     */
    public Builder trustDates(boolean trusted) {
      return config(RepositoryOptions.TRUST_DATES, String.valueOf(trusted));
    }

    /**
     * Sets whether {@link #of} reads even a plain file repository through JGit, and so shares
     * JGit's caches. By default only other kinds of repository are read through JGit. It has no
     * effect on {@link #open}.
     *
     * @since 0.2.0
     */
    public Builder throughJGit(boolean always) {
      throughJGit = always;
      return this;
    }

    /**
     * Sets the size of the largest object that a field may load; the default is 64 MiB.
     *
     * @throws IllegalArgumentException if {@code bytes} is not positive
     */
    public Builder maxObjectBytes(int bytes) {
      checkArgument(bytes > 0, "maxObjectBytes must be positive: %s", bytes);
      maxObjectBytes = bytes;
      return this;
    }

    /** Adds a setting that overrides the configuration, as {@code git -c key=value} does. */
    public Builder config(String key, String value) {
      overrides.add(Setting.of(RawText.encode(key), RawText.encode(value)));
      return this;
    }

    /**
     * Sets the environment to obey as git would, {@code GIT_DIR} included. By default only the
     * process's variables that locate the user's and the system's configuration count.
     */
    public Builder environment(Map<String, String> variables) {
      environment = Map.copyOf(variables);
      return this;
    }

    /**
     * Like {@link RefFilter#open}, with these options.
     *
     * @throws RepositoryException if there is no repository, or its format is not supported
     */
    public RefFilter open(Path path) {
      return new RefFilter(
          OpenRepository.find(options(Environment.forDirectory(environment, path))), null, null);
    }

    /**
     * Like {@link RefFilter#of}, with these options.
     *
     * @throws RepositoryException if its format is not supported
     */
    public RefFilter of(Repository repository) {
      return new RefFilter(
          OpenRepository.borrow(
              repository, options(JGitSettings.environmentOf(repository, environment))),
          null,
          null);
    }

    private RepositoryOptions options(Environment chosen) {
      return new RepositoryOptions(
          chosen,
          List.copyOf(overrides),
          clock,
          executor,
          maxIndexBytes,
          maxObjectBytes,
          budget.budget,
          throughJGit,
          tuning);
    }
  }
}
