package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.answers.cleanup.Bases;
import io.reffilter.core.internal.answers.mailmap.MailmapLoader;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.DateParser;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.Places;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import io.reffilter.core.internal.repository.RunReader;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.values.Person;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.jspecify.annotations.Nullable;

/**
 * What a query, or a field of your own, can ask of the repository besides its refs. It keeps what
 * it has read, so take a new one to see changes. Thread-safe, and usable until the {@link
 * RefFilter} is closed.
 */
public final class RepositoryView {
  static final Key<RepositoryView> OF_RUN = new Key<>();

  private final Run run;
  private final RefFilter filter;

  RepositoryView(RefFilter filter, Run run) {
    this.filter = filter;
    this.run = run;
  }

  static RepositoryView of(Run run) {
    return run.memo().get(OF_RUN);
  }

  /** The refs that {@code choose} gives, in that order. */
  RefArray arrayOf(Function<LockedRepository, List<RefRecord>> choose) {
    return RefArray.of(Rows.chosen(run, choose));
  }

  /**
   * The last value of a setting such as {@code branch.main.remote}.
   *
   * @throws RepositoryException if the configuration cannot be read
   */
  public Optional<String> config(String key) {
    return Optional.ofNullable(Iterables.getLast(configValues(key), null));
  }

  /**
   * All values of a setting, in git's order. A key without a value gives "true".
   *
   * @throws RepositoryException if the configuration cannot be read
   */
  public List<String> configValues(String key) {
    return run.call(repo -> repo.shownSettings(RawText.encode(key))).stream()
        .map(setting -> RawText.decode(requireNonNullElse(setting.value(), "true")))
        .toList();
  }

  /**
   * The hash function of the repository's ids.
   *
   * @since 0.2.0
   */
  public ObjectFormat objectFormat() {
    return run.call(LockedRepository::format);
  }

  /**
   * The object that a revision names, as {@code git rev-parse} finds it. Like git, this returns a
   * full id without checking that its object exists.
   *
   * @throws UnknownRevisionException if it names none
   * @since 0.2.0
   */
  public GitId resolveId(String revision) {
    return run.call(repo -> Revision.object(repo, revision));
  }

  /**
   * Like {@link #resolveId}, but empty if the revision is well formed and names nothing, as {@code
   * HEAD} does before the first commit.
   *
   * @throws UnknownRevisionException if it is malformed or ambiguous, if it names an object of the
   *     wrong type, or if it needs an object that is missing. That includes a full id whose object
   *     is missing.
   * @since 0.2.0
   */
  public Optional<GitId> findId(String revision) {
    return Optional.ofNullable(run.call(repo -> Revision.find(repo, revision)));
  }

  /**
   * The full name of the branch that work is meant to land in. That is the first of these to exist:
   *
   * <ol>
   *   <li>what the HEAD of a bare repository names, also when seen from one of its worktrees;
   *   <li>what the HEAD of a remote names: of {@code checkout.defaultRemote}, of {@code origin}, or
   *       of the only remote that has a HEAD;
   *   <li>a remote's branch with a trunk's name. The names are the value of {@code
   *       init.defaultBranch}, then {@code main}, then {@code master}. The remotes are {@code
   *       checkout.defaultRemote}, then {@code origin}, then the only remote, and each is tried
   *       with all three names;
   *   <li>a local branch with one of those three names.
   * </ol>
   *
   * @since 0.2.0
   */
  public Optional<GitText> defaultBranch() {
    return Optional.ofNullable(run.<@Nullable String>call(LockedRepository::defaultBranch))
        .map(GitText::ofLatin1);
  }

  /**
   * The revisions that work must have landed in under this policy. They are the policy's own, if it
   * names any. Otherwise they are the full names of these branches:
   *
   * <ul>
   *   <li>the {@linkplain #defaultBranch default branch};
   *   <li>in a bare repository, also the branch that a remote's HEAD names;
   *   <li>the upstream of the local branch that is named like the default branch, if that upstream
   *       has the same name or is what its remote's HEAD names.
   * </ul>
   *
   * @throws UnknownRevisionException if the policy names no base and there is no default branch
   * @since 0.4.0
   */
  public List<String> cleanUpBases(CleanUpPolicy policy) {
    return run.call(repo -> Bases.revisions(repo, policy));
  }

  /**
   * A date as {@code ref@{date}} reads it, by the builder's clock: {@code 2024-05-01}, {@code
   * yesterday} or {@code 2 weeks ago}.
   *
   * @throws IllegalArgumentException if the text is not such a date
   * @since 0.2.0
   */
  public Instant parseDate(String text) {
    Instant time =
        run.<@Nullable Instant>call(repo -> DateParser.parse(Ascii.toLowerCase(text), clock()));
    checkArgument(
        time != null, "'%s' is no date like 2024-05-01 12:00:00, yesterday or 2 weeks ago", text);
    return requireNonNull(time);
  }

  /**
   * Whether this is a shallow clone. An answer that the missing history could change then comes
   * with a warning.
   *
   * @since 0.2.0
   */
  public boolean isShallow() {
    return run.call(LockedRepository::isShallow);
  }

  /**
   * An object's content.
   *
   * @throws ObjectMissingException if the repository lacks it
   * @throws LimitExceededException if it is larger than {@link RefFilter.Builder#maxObjectBytes}
   * @throws IllegalArgumentException if the id belongs to another hash function than the
   *     repository's
   * @since 0.2.0
   */
  public GitText read(GitId id) {
    return run.call(repo -> repo.objects().read(own(id)).content());
  }

  /**
   * A JGit reader on this view's objects, for {@code RevWalk}, {@code TreeWalk}, {@code
   * DiffFormatter} and {@code NoteMap}. It is cheap to open, and serves one thread at a time. Close
   * it when you are done.
   *
   * <p>As in git, replace refs apply, and the history of a shallow clone ends where it was cut.
   * Reading a commit at that edge adds a warning to the result. The file {@code info/grafts} does
   * not apply.
   *
   * <p>It fails with JGit's exceptions. For an object over {@link RefFilter.Builder#maxObjectBytes}
   * it gives the type and the size, and throws {@code LargeObjectException} for the content. It is
   * cancelled with its query, and throws {@link IllegalStateException} once the {@link RefFilter}
   * is closed.
   *
   * @throws RepositoryException in a SHA-256 repository, whose ids JGit cannot hold
   * @since 0.4.0
   */
  public ObjectReader newObjectReader() {
    Ids.requireSha1(objectFormat(), "RepositoryView.read(GitId)");
    return RunReader.on(run);
  }

  /**
   * The {@link RefFilter} that this view came from, with its restriction, for further questions.
   * Each of those is a query of its own: it sees the repository as it is then, and has neither the
   * monitor nor the timeout of this view's query. Its warnings are also added to this view's. The
   * result equals that {@code RefFilter}, but is another object. Do not close it unless you opened
   * it.
   *
   * @since 0.4.0
   */
  public RefFilter refFilter() {
    return filter.askedBy(run);
  }

  /**
   * The id shortened as {@code core.abbrev} asks, with more digits if needed to be unique.
   *
   * @throws IllegalArgumentException if the id belongs to another hash function than the
   *     repository's
   * @since 0.2.0
   */
  public String abbreviate(GitId id) {
    return run.call(repo -> repo.abbreviations().abbreviate(own(id)));
  }

  /**
   * The shortest unique prefix of the id that has at least {@code digits} digits, and at least
   * four.
   *
   * @throws IllegalArgumentException if the id belongs to another hash function than the
   *     repository's
   * @since 0.2.0
   */
  public String abbreviate(GitId id, int digits) {
    return run.call(repo -> repo.abbreviations().abbreviate(own(id), digits));
  }

  /** With JGit's type as the parameter's, Java would load that class when it verifies this one. */
  private static GitId ownTypeOf(Object jgitId) {
    return GitId.of((AnyObjectId) jgitId);
  }

  private GitId own(GitId id) {
    checkArgument(
        id.format().equals(objectFormat()),
        "%s is no id of this %s repository",
        id,
        objectFormat());
    return id;
  }

  /**
   * Like {@link #resolveId}, in JGit's type.
   *
   * @throws UnknownRevisionException if it names no object
   * @throws RepositoryException in a SHA-256 repository
   */
  public ObjectId resolve(String revision) {
    return Ids.forJGit(resolveId(revision), "RepositoryView.resolveId");
  }

  /**
   * Like {@link #read(GitId)}, for a SHA-1 repository alone.
   *
   * @throws RepositoryException in a SHA-256 repository
   */
  public GitText read(ObjectId id) {
    Ids.requireSha1(objectFormat(), "RepositoryView.read(GitId)");
    return read(ownTypeOf(id));
  }

  /**
   * Like {@link #abbreviate(GitId)}, for a SHA-1 repository alone.
   *
   * @throws RepositoryException in a SHA-256 repository
   */
  public String abbreviate(ObjectId id) {
    Ids.requireSha1(objectFormat(), "RepositoryView.abbreviate(GitId)");
    return abbreviate(ownTypeOf(id));
  }

  /**
   * Like {@link #abbreviate(GitId, int)}, for a SHA-1 repository alone.
   *
   * @throws RepositoryException in a SHA-256 repository
   */
  public String abbreviate(ObjectId id, int digits) {
    Ids.requireSha1(objectFormat(), "RepositoryView.abbreviate(GitId, int)");
    return abbreviate(ownTypeOf(id), digits);
  }

  /** The shortest name that means the ref with this full name, and no other. */
  public GitText shorten(GitText refName) {
    return GitText.ofLatin1(run.call(repo -> repo.shortNames().shorten(refName.toLatin1())));
  }

  /** The person under the name and address that the repository's mailmap gives. */
  public Person applyMailmap(Person person) {
    return run.call(MailmapLoader::of).apply(person);
  }

  /**
   * The current branch without {@code refs/heads/}, even if it is unborn; empty if HEAD is
   * detached.
   */
  public Optional<GitText> currentBranch() {
    String branch = run.<@Nullable String>call(repo -> repo.refs().currentBranch());
    return branch == null ? Optional.empty() : Optional.of(GitText.ofLatin1(branch));
  }

  /**
   * The top of the work tree; empty in a bare repository. With {@link #gitDirectory} it lets JGit
   * check for uncommitted changes. That check fails in a SHA-256 repository, and on a sparse or a
   * split index, none of which JGit can read.
   *
   * @since 0.5.0
   */
  public Optional<Path> workTree() {
    return realPathOf(Places::workTree);
  }

  /**
   * The git directory, which in a linked worktree is that worktree's own; empty if the repository
   * is not on disk.
   *
   * @since 0.5.0
   */
  public Optional<Path> gitDirectory() {
    return realPathOf(Places::gitDir);
  }

  private Optional<Path> realPathOf(Function<Places, @Nullable Path> place) {
    return run.call(
        repo -> Optional.ofNullable(place.apply(repo.places())).map(FileReads::realPath));
  }

  /** The clock given to {@link RefFilter.Builder#clock}. */
  public Clock clock() {
    return run.options().clock();
  }
}
