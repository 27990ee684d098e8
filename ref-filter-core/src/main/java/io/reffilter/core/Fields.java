package io.reffilter.core;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.answers.landing.Landings;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.tracking.Remotes;
import io.reffilter.core.internal.query.columns.DescribeColumns;
import io.reffilter.core.internal.query.columns.HistoryColumns;
import io.reffilter.core.internal.query.columns.NameColumns;
import io.reffilter.core.internal.query.columns.ObjectColumns;
import io.reffilter.core.internal.query.columns.ReflogColumns;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Label;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.DetachedHead;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Landing;
import io.reffilter.core.values.Message;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.values.Person;
import io.reffilter.core.values.RefMove;
import io.reffilter.core.values.ReleaseVersion;
import io.reffilter.core.values.Tracking;
import io.reffilter.core.values.Trailers;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Git's fields, as typed values.
 *
 * <pre>{@code
 * RefItem topic = refs.find("topic").orElseThrow();
 * System.out.println(topic.text(Fields.subject()));
 * System.out.println(topic.require(Fields.author()).email());
 * System.out.println(topic.find(Fields.tagger()));
 * // Add login over two lines
 * // author@example.org
 * // Optional.empty
 * }</pre>
 *
 * <p>A field is <em>absent</em> for a ref that it does not apply to: {@link RefItem#get} then gives
 * null, and {@link RefItem#find} is empty. A failure to read is never an absence; it throws a
 * {@link RefFilterException}. Fields that come from names and settings open no object. Fields that
 * need history are computed for a whole array when they are first read.
 */
public final class Fields {
  private static final Field<GitText> NAME = new Field<>(NameColumns.NAME);

  private Fields() {}

  private static <T> Field<T> lookup(String name, Column.Lookup<T> lookup) {
    return new Field<>(Column.lookup(name, lookup));
  }

  private static <T> Field<T> comparing(
      String atom, String revision, HistoryColumns.Comparison<T> comparison) {
    return new Field<>(HistoryColumns.comparing(atom, revision, comparison));
  }

  /** The full name. Its atom is {@code %(refname)}. It is never absent. */
  public static Field<GitText> name() {
    return NAME;
  }

  /**
   * The shortest name that means this ref and no other. Its atom is {@code %(refname:short)}. It is
   * never absent.
   */
  public static Field<GitText> shortName() {
    return new Field<>(
        NameColumns.text("refname:short", (repo, ref) -> repo.shortNames().shorten(ref)));
  }

  /**
   * The name without {@code refs/heads/}, {@code refs/remotes/} or {@code refs/tags/}, or else
   * without {@code refs/}. Unlike {@link #shortName}, it does not depend on other refs. It has no
   * atom. It is never absent.
   *
   * @since 0.2.0
   */
  public static Field<GitText> bareName() {
    return new Field<>(
        Column.of(
            "refname:bare",
            (rows, row) -> GitText.ofLatin1(RefNames.withoutKind(rows.refs.name(row)))));
  }

  /**
   * The version in {@link #bareName}; absent if it has none. Its atom is {@code %(release)}.
   *
   * @since 0.2.0
   */
  public static Field<ReleaseVersion> releaseVersion() {
    return new Field<>(
        bareName()
            .column
            .part("release", name -> ReleaseVersion.parse(name.toString()).orElse(null)));
  }

  /**
   * The ref that a symbolic ref points to directly, which may be symbolic too. It has no atom. It
   * is absent unless the ref is symbolic.
   *
   * @since 0.2.0
   */
  public static Field<GitText> directTarget() {
    return lookup(
        "symref:direct",
        (repo, rows, row) -> NameColumns.textOf(repo.refs().directTarget(rows.refs.get(row))));
  }

  /**
   * The ref that a symbolic ref finally points to. Its atom is {@code %(symref)}. It is absent
   * unless the ref is symbolic.
   */
  public static Field<GitText> symbolicTarget() {
    return new Field<>(
        Column.of("symref", (rows, row) -> NameColumns.textOf(rows.refs.get(row).target())));
  }

  /**
   * Whether the ref's value comes from {@code packed-refs}. Its atom is {@code %(flag)}. It is
   * never absent.
   */
  public static Field<Boolean> isPacked() {
    return new Field<>(Column.of("packed", (rows, row) -> rows.refs.isPacked(row)));
  }

  /**
   * Whether the ref is the current branch, or the detached HEAD. Its atom is {@code %(HEAD)}. It is
   * never absent.
   */
  public static Field<Boolean> isHead() {
    return new Field<>(NameColumns.isHead());
  }

  /**
   * Why HEAD is detached; present only for the ref that {@link RefQuery#includingDetachedHead}
   * adds. It has no atom. It is absent for every other ref.
   */
  public static Field<DetachedHead> detachedHead() {
    return new Field<>(Column.of("detached HEAD", NameColumns::detachedHead));
  }

  /**
   * The absolute path of the worktree that has this branch checked out. Its atom is {@code
   * %(worktreepath)}. It is absent if there is no such worktree.
   */
  public static Field<GitText> worktreePath() {
    return new Field<>(NameColumns.text("worktreepath", NameColumns::worktreePath));
  }

  /**
   * A branch's {@code branch.<name>.description}, without the line end that git stores after it.
   * Its atom is {@code %(description)}. It is absent unless the ref is a branch with that setting.
   */
  public static Field<GitText> description() {
    return new Field<>(NameColumns.text("description", NameColumns::description));
  }

  /**
   * The full name of the local ref that tracks a branch's upstream, even if that ref is gone. Its
   * atom is {@code %(upstream)}. It is absent unless the ref is a branch with an upstream.
   */
  public static Field<GitText> upstream() {
    return new Field<>(NameColumns.remote("upstream", Remotes::upstream));
  }

  /**
   * The remote of a branch's upstream; {@code .} for a local one. Its atom is {@code
   * %(upstream:remotename)}. It is absent unless the ref is a branch with an upstream.
   */
  public static Field<GitText> upstreamRemote() {
    return new Field<>(NameColumns.remote("upstream:remotename", Remotes::upstreamRemote));
  }

  /**
   * The name of a branch's upstream on its remote. Its atom is {@code %(upstream:remoteref)}. It is
   * absent unless the ref is a branch with an upstream.
   */
  public static Field<GitText> upstreamRemoteRef() {
    return new Field<>(NameColumns.remote("upstream:remoteref", Remotes::upstreamRemoteRef));
  }

  /**
   * How far a branch is ahead of and behind its upstream. Its atom is {@code %(upstream:track)}. It
   * is absent unless the ref is a branch with an upstream.
   */
  public static Field<Tracking> upstreamTracking() {
    return new Field<>(HistoryColumns.tracking(Label.of("upstream:track"), upstream().column));
  }

  /**
   * The full name of the local ref that tracks the destination of {@code git push} for a branch.
   * Its atom is {@code %(push)}. It is absent unless the ref is a branch with a push destination.
   */
  public static Field<GitText> push() {
    return new Field<>(NameColumns.remote("push", Remotes::push));
  }

  /**
   * The remote that the configuration names for pushing a branch. Its atom is {@code
   * %(push:remotename)}. It is absent unless the ref is a branch with such a remote.
   */
  public static Field<GitText> pushRemote() {
    return new Field<>(NameColumns.remote("push:remotename", Remotes::pushRemote));
  }

  /**
   * The name that a push refspec gives a branch on its remote. Its atom is {@code
   * %(push:remoteref)}. It is absent unless a push refspec matches the branch.
   */
  public static Field<GitText> pushRemoteRef() {
    return new Field<>(NameColumns.remote("push:remoteref", Remotes::pushRemoteRef));
  }

  /**
   * How far a branch is ahead of and behind {@link #push}. Its atom is {@code %(push:track)}. It is
   * absent unless the ref is a branch with a push destination.
   */
  public static Field<Tracking> pushTracking() {
    return new Field<>(HistoryColumns.tracking(Label.of("push:track"), push().column));
  }

  /**
   * How far each ref is ahead of and behind the ref that {@code counterpart} names for it. A full
   * ref name that does not exist counts as gone. Any other text is a revision, and throws {@link
   * UnknownRevisionException} for its ref if it names nothing. Keep the field in a variable, as
   * with {@link Field#batch}. It has no atom. It is absent where {@code counterpart} is.
   */
  public static Field<Tracking> tracking(Field<GitText> counterpart) {
    return new Field<>(
        HistoryColumns.tracking(
            counterpart.column.label().withPrefix("tracking of "), counterpart.column));
  }

  /**
   * The object that the ref points to. Its atom is {@code %(objectname)}. It is never absent.
   *
   * @since 0.2.0
   */
  public static Field<GitId> id() {
    return new Field<>(Column.of("objectname", (rows, row) -> rows.refs.id(row)));
  }

  /**
   * Like {@link #id}, in JGit's type. It fails in a SHA-256 repository. Its atom is {@code
   * %(objectname)}. It is never absent.
   */
  public static Field<ObjectId> objectId() {
    return new Field<>(ObjectColumns.onSha1(id().column, "Fields.id", GitId::toObjectId));
  }

  /**
   * The object's id as {@link RepositoryView#abbreviate(GitId)} shortens it. Its atom is {@code
   * %(objectname:short)}. It is never absent.
   */
  public static Field<String> shortObjectId() {
    return lookup(
        "objectname:short",
        (repo, rows, row) -> repo.abbreviations().abbreviate(rows.refs.id(row)));
  }

  /** The object's type. Its atom is {@code %(objecttype)}. It is never absent. */
  public static Field<ObjectType> objectType() {
    return lookup("objecttype", (repo, rows, row) -> rows.objectType(repo, row));
  }

  /**
   * The object's size in bytes, found without loading it. Its atom is {@code %(objectsize)}. It is
   * never absent.
   */
  public static Field<Long> objectSize() {
    return lookup("objectsize", (repo, rows, row) -> repo.objects().size(rows.refs.id(row)));
  }

  /**
   * The bytes that the object takes on disk; {@link #objectSize} if the backend cannot tell. Its
   * atom is {@code %(objectsize:disk)}. It is never absent.
   */
  public static Field<Long> diskSize() {
    return lookup(
        "objectsize:disk", (repo, rows, row) -> repo.objects().diskSize(rows.refs.id(row)));
  }

  /**
   * The object's delta base; the zero id if it is stored whole, or the backend cannot tell. Its
   * atom is {@code %(deltabase)}. It is never absent. A restricted view always gives zeros, since
   * the base may belong to a hidden ref.
   *
   * @since 0.2.0
   */
  public static Field<GitId> deltaBaseId() {
    return lookup("deltabase", ObjectColumns::deltaBase);
  }

  /**
   * Like {@link #deltaBaseId}, in JGit's type. It fails in a SHA-256 repository. Its atom is {@code
   * %(deltabase)}. It is never absent.
   */
  public static Field<ObjectId> deltaBase() {
    return new Field<>(
        ObjectColumns.onSha1(deltaBaseId().column, "Fields.deltaBaseId", GitId::toObjectId));
  }

  /** The object's content. Its atom is {@code %(raw)}. It is never absent. */
  public static Field<GitText> raw() {
    return lookup("raw", (repo, rows, row) -> rows.object(repo, row).content());
  }

  /**
   * A commit's tree. Its atom is {@code %(tree)}. It is absent unless the ref points to a commit.
   *
   * @since 0.2.0
   */
  public static Field<GitId> treeId() {
    return new Field<>(ObjectColumns.of("tree", GitObject::tree, ObjectType.COMMIT));
  }

  /**
   * Like {@link #treeId}, in JGit's type. It fails in a SHA-256 repository. Its atom is {@code
   * %(tree)}. It is absent unless the ref points to a commit.
   */
  public static Field<ObjectId> tree() {
    return new Field<>(ObjectColumns.onSha1(treeId().column, "Fields.treeId", GitId::toObjectId));
  }

  /**
   * A commit's parents, as grafts and a shallow clone show them. Its atom is {@code %(parent)}. It
   * is absent unless the ref points to a commit.
   *
   * @since 0.2.0
   */
  public static Field<List<GitId>> parentIds() {
    return lookup("parent", ObjectColumns::parents);
  }

  /**
   * Like {@link #parentIds}, in JGit's type. It fails in a SHA-256 repository. Its atom is {@code
   * %(parent)}. It is absent unless the ref points to a commit.
   */
  public static Field<List<ObjectId>> parents() {
    return new Field<>(
        ObjectColumns.onSha1(
            parentIds().column,
            "Fields.parentIds",
            ids -> ids.stream().map(GitId::toObjectId).toList()));
  }

  /**
   * The object that an annotated tag points to directly. Its atom is {@code %(object)}. It is
   * absent unless the ref points to an annotated tag.
   *
   * @since 0.2.0
   */
  public static Field<GitId> taggedId() {
    return new Field<>(ObjectColumns.of("object", GitObject::taggedObject, ObjectType.TAG));
  }

  /**
   * Like {@link #taggedId}, in JGit's type. It fails in a SHA-256 repository. Its atom is {@code
   * %(object)}. It is absent unless the ref points to an annotated tag.
   */
  public static Field<ObjectId> taggedObject() {
    return new Field<>(
        ObjectColumns.onSha1(taggedId().column, "Fields.taggedId", GitId::toObjectId));
  }

  /**
   * The type of {@link #taggedId}, as the tag states it. Its atom is {@code %(type)}. It is absent
   * unless the ref points to an annotated tag.
   */
  public static Field<ObjectType> taggedType() {
    return new Field<>(ObjectColumns.of("type", GitObject::taggedType, ObjectType.TAG));
  }

  /**
   * The name that an annotated tag gives itself. Its atom is {@code %(tag)}. It is absent unless
   * the ref points to an annotated tag.
   */
  public static Field<GitText> tagName() {
    return new Field<>(ObjectColumns.of("tag", tag -> tag.header("tag"), ObjectType.TAG));
  }

  /**
   * A commit's author. {@link #mailmapped} applies the mailmap. Its atom is {@code %(author)}. It
   * is absent unless the ref points to a commit.
   */
  public static Field<Person> author() {
    return new Field<>(
        ObjectColumns.of("author", commit -> commit.person("author"), ObjectType.COMMIT));
  }

  /**
   * A commit's committer. Its atom is {@code %(committer)}. It is absent unless the ref points to a
   * commit.
   */
  public static Field<Person> committer() {
    return new Field<>(
        ObjectColumns.of("committer", commit -> commit.person("committer"), ObjectType.COMMIT));
  }

  /**
   * An annotated tag's tagger. Its atom is {@code %(tagger)}. It is absent unless the ref points to
   * an annotated tag that has a tagger.
   */
  public static Field<Person> tagger() {
    return new Field<>(ObjectColumns.of("tagger", tag -> tag.person("tagger"), ObjectType.TAG));
  }

  /**
   * A commit's committer or a tag's tagger. Its atom is {@code %(creator)}. It is absent where both
   * of those are.
   */
  public static Field<Person> creator() {
    return new Field<>(
        ObjectColumns.of(
            "creator",
            object -> object.person(object.type() == ObjectType.TAG ? "tagger" : "committer"),
            ObjectType.COMMIT,
            ObjectType.TAG));
  }

  /**
   * A person under the name and address that the mailmap gives. Its atom is {@code
   * %(authorname:mailmap)}. It is absent where {@code person} is.
   */
  public static Field<Person> mailmapped(Field<Person> person) {
    return new Field<>(ObjectColumns.mailmapped(person.column));
  }

  /**
   * When a commit was authored. Its atom is {@code %(authordate)}. It is absent unless the ref
   * points to a commit.
   */
  public static Field<GitDate> authorDate() {
    return new Field<>(author().column.part("authordate", Person::date));
  }

  /**
   * When a commit was committed. Sorting by it needs only the commit-graph. Its atom is {@code
   * %(committerdate)}. It is absent unless the ref points to a commit; {@link #targetDate} also
   * serves annotated tags.
   */
  public static Field<GitDate> committerDate() {
    return new Field<>(
        ObjectColumns.commitDate("committerdate", committer().column, /* peel= */ false));
  }

  /**
   * When an annotated tag was made. Its atom is {@code %(taggerdate)}. It is absent where {@link
   * #tagger} is.
   */
  public static Field<GitDate> taggerDate() {
    return new Field<>(tagger().column.part("taggerdate", Person::date));
  }

  /**
   * The date of {@link #creator}. Its atom is {@code %(creatordate)}. It is absent where {@link
   * #creator} is.
   */
  public static Field<GitDate> creatorDate() {
    return new Field<>(
        ObjectColumns.commitDate("creatordate", creator().column, /* peel= */ false));
  }

  /**
   * When the commit that the ref finally points to was committed, through any tags. Its atom is
   * {@code %(targetdate)}. It is absent for a ref that leads to no commit.
   */
  public static Field<GitDate> targetDate() {
    return new Field<>(ObjectColumns.targetDate());
  }

  /**
   * The message of a commit or an annotated tag. Its atom is {@code %(contents)}. It is absent
   * unless the ref points to a commit or an annotated tag.
   */
  public static Field<Message> message() {
    return new Field<>(
        ObjectColumns.of("contents", GitObject::message, ObjectType.COMMIT, ObjectType.TAG));
  }

  /**
   * The first paragraph of {@link #message}, on one line. Its atom is {@code %(subject)}. It is
   * absent unless the ref points to a commit or an annotated tag.
   */
  public static Field<GitText> subject() {
    return new Field<>(message().column.part("subject", Message::subject));
  }

  /**
   * The trailers of {@link #message}, read with the {@code trailer.*} settings. Its atom is {@code
   * %(trailers)}. It is absent unless the ref points to a commit or an annotated tag.
   */
  public static Field<Trailers> trailers() {
    return new Field<>(ObjectColumns.trailers(message().column));
  }

  /**
   * The result of checking a commit's signature. An OpenPGP signature needs {@code
   * org.eclipse.jgit.gpg.bc} on the class path, and is otherwise graded as uncheckable. Its atom is
   * {@code %(signature)}. It is absent unless the ref points to a commit.
   */
  public static Field<CommitSignature> signature() {
    return new Field<>(ObjectColumns.signature("signature", ObjectType.COMMIT));
  }

  /**
   * Like {@link #signature}, for an annotated tag's own signature. Its atom is {@code
   * %(tagsignature)}. It is absent unless the ref points to an annotated tag.
   *
   * @since 0.2.0
   */
  public static Field<CommitSignature> tagSignature() {
    return new Field<>(ObjectColumns.signature("tagsignature", ObjectType.TAG));
  }

  /**
   * How far the ref's commit is ahead of and behind the commit that {@code base} names. Its atom is
   * {@code %(ahead-behind:<base>)}. It is absent for a ref that leads to no commit. Reading it
   * throws {@link UnknownRevisionException} if the revision names no commit.
   */
  public static Field<AheadBehind> aheadBehind(String base) {
    return new Field<>(HistoryColumns.aheadBehind(base));
  }

  /**
   * How far each ref is ahead of and behind a base of its own, such as a pull request's target. All
   * refs are counted in one pass. Keep the field in a variable, as with {@link Field#batch}. It has
   * no atom. It is absent for a ref that leads to no commit.
   *
   * @param base gives a {@link GitId} or the text of a revision; where it is absent, so is this
   *     field
   * @since 0.2.0
   */
  public static Field<AheadBehind> aheadBehind(Field<?> base) {
    return new Field<>(HistoryColumns.aheadBehind(base.column));
  }

  /**
   * Whether the commit that {@code revision} names reaches the ref, as {@link RefQuery#mergedInto}
   * asks. False for a ref that leads to no commit. This is {@code %(merged:<rev>)}. It is never
   * absent. Reading it throws {@link UnknownRevisionException} if the revision names no commit.
   *
   * @since 0.2.0
   */
  public static Field<Boolean> isMergedInto(String revision) {
    return comparing(
        "merged",
        revision,
        (repo, refs, commit) -> repo.history().mergedInto(refs, List.of(commit))::get);
  }

  /**
   * Whether the ref reaches the commit that {@code revision} names, as {@link RefQuery#containing}
   * asks. False for a ref that leads to no commit. This is {@code %(contains:<rev>)}. It is never
   * absent. Reading it throws {@link UnknownRevisionException} if the revision names no commit.
   *
   * @since 0.2.0
   */
  public static Field<Boolean> contains(String revision) {
    return comparing(
        "contains",
        revision,
        (repo, refs, commit) -> repo.history().containing(refs, List.of(commit))::get);
  }

  /**
   * The best common ancestor with {@code other}, or the latest one if there are several. It is
   * absent if there is none. Its atom is {@code %(merge-base:<other>)}. Reading it throws {@link
   * UnknownRevisionException} if the revision names no commit.
   *
   * @since 0.2.0
   */
  public static Field<GitId> mergeBaseId(String other) {
    return comparing(
        "merge-base",
        other,
        (repo, refs, commit) -> HistoryColumns.byIndex(repo.history().mergeBases(refs, commit)));
  }

  /**
   * Like {@link #mergeBaseId(String)}, but {@code other} gives a separate commit for each ref, as
   * in {@link #aheadBehind(Field)}. It has no atom. It is absent where {@code other} is, or if
   * there is no common ancestor.
   *
   * @since 0.2.0
   */
  public static Field<GitId> mergeBaseId(Field<?> other) {
    return new Field<>(HistoryColumns.mergeBase(other.column));
  }

  /**
   * Like {@link #mergeBaseId(String)}, in JGit's type. It fails in a SHA-256 repository. Its atom
   * is {@code %(merge-base:<other>)}. It is absent if there is no common ancestor. Reading it
   * throws {@link UnknownRevisionException} if the revision names no commit.
   */
  public static Field<ObjectId> mergeBase(String other) {
    return new Field<>(
        ObjectColumns.onSha1(mergeBaseId(other).column, "Fields.mergeBaseId", GitId::toObjectId));
  }

  /**
   * Whether this is the one ref that {@code tip} most likely branched from. All refs that pass the
   * query's other filters are candidates, regardless of its {@code where} conditions, order and
   * limit. Its atom is {@code %(is-base:<tip>)}. It is never absent. Reading it throws {@link
   * UnknownRevisionException} if the revision names no commit.
   */
  public static Field<Boolean> isBase(String tip) {
    return new Field<>(HistoryColumns.isBase(tip));
  }

  /**
   * The name that {@code git describe} gives the ref's commit; absent if no tag describes it. Its
   * atom is {@code %(describe)}.
   */
  public static Field<GitText> describe(DescribeOptions options) {
    return new Field<>(nearestTag(options).column.part("describe", NearestTag::text));
  }

  /**
   * When this worktree last switched to the branch, under this name or one that it was renamed
   * from; absent if HEAD's reflog does not say. Its atom is {@code %(checkoutdate)}.
   *
   * @since 0.2.0
   */
  public static Field<GitDate> checkoutDate() {
    return new Field<>(ReflogColumns.checkoutDate());
  }

  /**
   * When the ref last moved; absent if it has no reflog. Its atom is {@code %(updatedate)}.
   *
   * @since 0.2.0
   */
  public static Field<GitDate> updateDate() {
    return new Field<>(ReflogColumns.updateDate());
  }

  /**
   * The ref's reflog, newest first; for {@code refs/stash}, the stashes. It is read as it is
   * iterated, which must be before the {@link RefFilter} is closed. It has no atom. It is never
   * absent, but empty if the ref has no reflog.
   *
   * @since 0.2.0
   */
  public static Field<Iterable<RefMove>> reflog() {
    return new Field<>(ReflogColumns.moves());
  }

  /**
   * How the ref's work arrived in {@code base}: merged, squashed or rebased. It is absent if the
   * work has not landed, or if that is uncertain. A warning reports anything that could not be
   * read. Its atom is {@code %(landed:<base>)}. Reading it throws {@link UnknownRevisionException}
   * if the revision names no commit.
   *
   * @since 0.2.0
   */
  public static Field<Landing> landed(String base) {
    return comparing(
        "landed",
        base,
        (repo, refs, commit) -> HistoryColumns.byIndex(Landings.of(repo, refs, commit)));
  }

  /**
   * Whether a local branch may be deleted, or why it is kept; absent for any other ref. A branch
   * that a filter or a condition has excluded is assumed to stay, so its upstream is kept too. A
   * limit or a page changes no verdict.
   *
   * <p>Reading it throws {@link UnknownRevisionException} if a base names no commit, or if the
   * policy names no base and the repository has no {@linkplain RepositoryView#defaultBranch default
   * branch}. It has no atom.
   *
   * @since 0.3.0
   */
  public static Field<CleanUpVerdict> cleanUp(CleanUpPolicy policy) {
    return new Field<>(HistoryColumns.cleanUp(policy));
  }

  /**
   * Like {@link #describe}, with the tag, the distance and the id as separate values. Its atom is
   * {@code %(describe)}. It is absent if no tag describes the commit. {@link NearestTag#id} is the
   * commit that is described; the tagged one is {@link NearestTag#taggedCommit}.
   *
   * @since 0.2.0
   */
  public static Field<NearestTag> nearestTag(DescribeOptions options) {
    return new Field<>(DescribeColumns.nearest(options, null));
  }

  /**
   * Like {@link #nearestTag(DescribeOptions)}, among only those tags that also pass a test. The
   * test sees each tag once in a query, and may read any of its fields. This finds the last stable
   * release:
   *
   * <pre>{@code
   * Fields.nearestTag(options, tag -> tag.find(Fields.releaseVersion()).filter(v -> !v.isPreRelease()).isPresent())
   * }</pre>
   *
   * It has no atom, and is absent if no such tag describes the ref's commit.
   *
   * @since 0.3.0
   */
  public static Field<NearestTag> nearestTag(
      DescribeOptions options, Predicate<? super RefItem> test) {
    return new Field<>(DescribeColumns.nearest(options, Field.testOf("describe", test)));
  }

  /**
   * The nearest tag that includes the ref's commit, as {@code git describe --contains} names it:
   * {@code %(describe:contains)}. That need not be the earliest such tag; to get that one, sort the
   * tags that {@link RefQuery#containing(String...)} finds. Lightweight tags always count. Under
   * {@link DescribeOptions#withAllRefs}, other refs name the commits that no tag includes. It is
   * absent if nothing contains the commit.
   *
   * @throws IllegalArgumentException if the options ask for first parents, long names or digits
   * @since 0.3.0
   */
  public static Field<ContainingTag> containingTag(DescribeOptions options) {
    return new Field<>(DescribeColumns.containing(options, null));
  }

  /**
   * Like {@link #containingTag(DescribeOptions)}, among only those tags that also pass a test. The
   * test sees each tag once in a query, and may read any of its fields. It has no atom, and is
   * absent if no such tag contains the ref's commit.
   *
   * @throws IllegalArgumentException if the options ask for first parents, long names or digits
   * @since 0.4.0
   */
  public static Field<ContainingTag> containingTag(
      DescribeOptions options, Predicate<? super RefItem> test) {
    return new Field<>(
        DescribeColumns.containing(options, Field.testOf("describe:contains", test)));
  }

  /**
   * How many commits the ref reaches, as {@code git rev-list --count} gives it: {@code
   * %(commit-count)}. It is absent for a ref that leads to no commit. A shallow clone counts too
   * few, and warns of that.
   *
   * @since 0.3.0
   */
  public static Field<Integer> commitCount() {
    return new Field<>(HistoryColumns.commitCount("commit-count", /* firstParentsOnly= */ false));
  }

  /**
   * Like {@link #commitCount}, along first parents alone: {@code %(commit-count:first-parent)}. It
   * is absent for a ref that leads to no commit.
   *
   * @since 0.3.0
   */
  public static Field<Integer> firstParentCount() {
    return new Field<>(
        HistoryColumns.commitCount("commit-count:first-parent", /* firstParentsOnly= */ true));
  }
}
