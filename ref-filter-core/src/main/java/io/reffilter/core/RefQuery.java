package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.query.Criteria;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.RefWarning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ProgressMonitor;

/**
 * Which refs to list, and in what order.
 *
 * <pre>{@code
 * RefQuery unmerged = refs.query().branches().notMergedInto("main");
 * System.out.println(unmerged.list().names());
 * System.out.println(unmerged.sortBy(Fields.name().descending()).limit(1).list().names());
 * // [refs/heads/island, refs/heads/topic]
 * // [refs/heads/topic]
 * }</pre>
 *
 * <p><b>A query is immutable.</b> Each method returns a new query, so a call whose result is
 * discarded does nothing. One query can be run many times, from any thread. Revisions are resolved
 * anew on each run, and a run throws {@link UnknownRevisionException} for one that names nothing.
 *
 * <p>Calling a filter again adds to its arguments, as repeating git's option does; only {@link
 * #startAfter} replaces its argument. Different filters must all hold. The filters on history drop
 * refs that lead to no commit. Whatever the order of the calls, all filters run first, then each
 * condition of {@link #where(Field)} in turn, then the sort, and last the limit.
 */
public final class RefQuery {
  private final RefFilter filter;
  private final Criteria criteria;
  private final List<Field<Boolean>> conditions;
  private final List<SortKey> sortKeys;

  RefQuery(
      RefFilter filter,
      Criteria criteria,
      List<Field<Boolean>> conditions,
      List<SortKey> sortKeys) {
    this.filter = filter;
    this.criteria = criteria;
    this.conditions = conditions;
    this.sortKeys = sortKeys;
  }

  private RefQuery with(Consumer<Criteria> change) {
    Criteria copy = criteria.copy();
    change.accept(copy);
    return new RefQuery(filter, copy, conditions, sortKeys);
  }

  private static <T> List<T> plus(List<T> list, List<? extends T> more) {
    List<T> all = new ArrayList<>(list);
    all.addAll(more);
    return all;
  }

  private static List<@Raw String> plusRaw(List<@Raw String> list, String... more) {
    List<@Raw String> all = new ArrayList<>(list);
    for (String text : more) {
      all.add(RawText.encode(text));
    }
    return all;
  }

  private RefQuery reaching(Criteria.Reach test, List<String> revisions) {
    return with(next -> next.reach.merge(test, revisions, RefQuery::plus));
  }

  private static List<String> namesOf(Collection<GitId> ids) {
    return ids.stream().map(GitId::name).toList();
  }

  /** Lists the local branches. Kinds add up; with none, all refs are listed. */
  @CheckReturnValue
  public RefQuery branches() {
    return with(next -> next.kinds = plusRaw(next.kinds, RefNames.BRANCHES));
  }

  /** Lists the remote-tracking branches. */
  @CheckReturnValue
  public RefQuery remoteBranches() {
    return with(next -> next.kinds = plusRaw(next.kinds, RefNames.REMOTES));
  }

  /** Lists the tags. */
  @CheckReturnValue
  public RefQuery tags() {
    return with(next -> next.kinds = plusRaw(next.kinds, RefNames.TAGS));
  }

  /** Adds {@code HEAD}, {@code ORIG_HEAD} and the other refs outside {@code refs/}. */
  @CheckReturnValue
  public RefQuery includingRootRefs() {
    return with(next -> next.rootRefs = true);
  }

  /**
   * Adds HEAD while it is detached, before all other refs in any order, as {@code git branch} does.
   */
  @CheckReturnValue
  public RefQuery includingDetachedHead() {
    return with(next -> next.detachedHead = true);
  }

  /**
   * Keeps the refs that match any pattern, as {@code git for-each-ref} reads it: the leading
   * components of a full name ({@code refs/heads/team}), or a glob in which only {@code **} crosses
   * a slash.
   *
   * <p>A pattern is matched against the full name, so {@code branches().matching("main")} is empty.
   * Write {@code "refs/heads/main"}, or use {@link #matchingShortName}.
   */
  @CheckReturnValue
  public RefQuery matching(String... patterns) {
    return with(next -> next.patterns = plusRaw(next.patterns, patterns));
  }

  /**
   * Keeps the refs that match any glob, as {@code git branch --list} and {@code git tag -l} read
   * it: against the name without {@code refs/heads/}, {@code refs/remotes/} or {@code refs/tags/}.
   *
   * <p>That is {@link Fields#bareName}, and not {@link Fields#shortName}, which may be longer.
   */
  @CheckReturnValue
  public RefQuery matchingShortName(String... globs) {
    return with(next -> next.shortPatterns = plusRaw(next.shortPatterns, globs));
  }

  /**
   * Keeps the refs with these full names, and reads no others. An empty collection matches nothing.
   * Names outside {@code refs/}, such as {@code HEAD}, are found too.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefQuery named(Collection<String> fullNames) {
    return with(
        next ->
            next.names =
                plusRaw(
                    requireNonNullElse(next.names, List.of()), fullNames.toArray(new String[0])));
  }

  /**
   * Keeps the refs that {@linkplain Fields#landed landed} in any of these commits. Beware that with
   * no revision this keeps every ref; {@link #landedIn(Collection)} then keeps none.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefQuery landedIn(String... bases) {
    return bases.length == 0 ? this : reaching(Criteria.Reach.LANDED, List.of(bases));
  }

  /**
   * Like {@link #landedIn(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery landedIn(Collection<GitId> ids) {
    return reaching(Criteria.Reach.LANDED, namesOf(ids));
  }

  /**
   * Keeps the refs that lead to a commit, and {@linkplain Fields#landed landed} in none of these.
   * With no revision this keeps every ref.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefQuery notLandedIn(String... bases) {
    return bases.length == 0 ? this : reaching(Criteria.Reach.NOT_LANDED, List.of(bases));
  }

  /**
   * Like {@link #notLandedIn(String...)}, for ids. An empty collection matches nothing, so every
   * ref that leads to a commit is kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery notLandedIn(Collection<GitId> ids) {
    return reaching(Criteria.Reach.NOT_LANDED, namesOf(ids));
  }

  /**
   * Keeps the refs whose full name starts with this literal text.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefQuery startingWith(String prefix) {
    return with(next -> next.prefixes = plusRaw(next.prefixes, prefix));
  }

  /** Drops the refs that match any pattern, by the rules of {@link #matching}. */
  @CheckReturnValue
  public RefQuery excluding(String... patterns) {
    return with(next -> next.excludes = plusRaw(next.excludes, patterns));
  }

  /** Makes globs and the sort keys ignore the case of ASCII letters. */
  @CheckReturnValue
  public RefQuery ignoringCase() {
    return with(next -> next.ignoreCase = true);
  }

  /**
   * Keeps the refs that point at any of the objects, directly or through tags. Beware that with no
   * revision this keeps every ref; {@link #pointingAt(Collection)} then keeps none.
   */
  @CheckReturnValue
  public RefQuery pointingAt(String... revisions) {
    return revisions.length == 0 ? this : pointingAtAny(List.of(revisions));
  }

  /**
   * Like {@link #pointingAt(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery pointingAt(Collection<GitId> ids) {
    return pointingAtAny(namesOf(ids));
  }

  private RefQuery pointingAtAny(List<String> revisions) {
    return with(
        next -> next.pointsAt = plus(requireNonNullElse(next.pointsAt, List.of()), revisions));
  }

  /**
   * Keeps the refs that any of the commits reaches. Beware that with no revision this keeps every
   * ref; {@link #mergedInto(Collection)} then keeps none.
   */
  @CheckReturnValue
  public RefQuery mergedInto(String... revisions) {
    return revisions.length == 0 ? this : reaching(Criteria.Reach.MERGED, List.of(revisions));
  }

  /**
   * Like {@link #mergedInto(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery mergedInto(Collection<GitId> ids) {
    return reaching(Criteria.Reach.MERGED, namesOf(ids));
  }

  /** Keeps the refs that none of the commits reaches. With no revision this keeps every ref. */
  @CheckReturnValue
  public RefQuery notMergedInto(String... revisions) {
    return revisions.length == 0 ? this : reaching(Criteria.Reach.NOT_MERGED, List.of(revisions));
  }

  /**
   * Like {@link #notMergedInto(String...)}, for ids. An empty collection matches nothing, so every
   * ref that leads to a commit is kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery notMergedInto(Collection<GitId> ids) {
    return reaching(Criteria.Reach.NOT_MERGED, namesOf(ids));
  }

  /**
   * Keeps the refs that reach any of the commits. Beware that with no revision this keeps every
   * ref; {@link #containing(Collection)} then keeps none.
   */
  @CheckReturnValue
  public RefQuery containing(String... revisions) {
    return revisions.length == 0 ? this : reaching(Criteria.Reach.CONTAINING, List.of(revisions));
  }

  /**
   * Like {@link #containing(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery containing(Collection<GitId> ids) {
    return reaching(Criteria.Reach.CONTAINING, namesOf(ids));
  }

  /** Keeps the refs that reach none of the commits. With no revision this keeps every ref. */
  @CheckReturnValue
  public RefQuery notContaining(String... revisions) {
    return revisions.length == 0
        ? this
        : reaching(Criteria.Reach.NOT_CONTAINING, List.of(revisions));
  }

  /**
   * Like {@link #notContaining(String...)}, for ids. An empty collection matches nothing, so every
   * ref that leads to a commit is kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery notContaining(Collection<GitId> ids) {
    return reaching(Criteria.Reach.NOT_CONTAINING, namesOf(ids));
  }

  /**
   * Keeps the refs that share some history with any of the commits. Beware that with no revision
   * this keeps every ref; {@link #relatedTo(Collection)} then keeps none.
   */
  @CheckReturnValue
  public RefQuery relatedTo(String... revisions) {
    return revisions.length == 0 ? this : reaching(Criteria.Reach.RELATED, List.of(revisions));
  }

  /**
   * Like {@link #relatedTo(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery relatedTo(Collection<GitId> ids) {
    return reaching(Criteria.Reach.RELATED, namesOf(ids));
  }

  /**
   * Keeps the refs that share no history with any of the commits. With no revision this keeps every
   * ref.
   */
  @CheckReturnValue
  public RefQuery unrelatedTo(String... revisions) {
    return revisions.length == 0 ? this : reaching(Criteria.Reach.UNRELATED, List.of(revisions));
  }

  /**
   * Like {@link #unrelatedTo(String...)}, for ids. An empty collection matches nothing, so every
   * ref that leads to a commit is kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery unrelatedTo(Collection<GitId> ids) {
    return reaching(Criteria.Reach.UNRELATED, namesOf(ids));
  }

  /**
   * Keeps the refs that pass a test of your own. It runs after the filters and before the limit,
   * and at most once per ref in each run. It hides nothing from revisions or from fields such as
   * {@link Fields#describe}; for permissions use {@link RefFilter#restrictedTo}.
   */
  @CheckReturnValue
  public RefQuery where(Predicate<? super RefItem> test) {
    requireNonNull(test);
    return where(Field.of("the predicate", test::test));
  }

  /** Keeps the refs for which a field, such as one of {@link Conditions}, is true. */
  @CheckReturnValue
  public RefQuery where(Field<Boolean> condition) {
    return new RefQuery(filter, criteria, plus(conditions, List.of(condition)), sortKeys);
  }

  /**
   * Drops a ref whose object is missing or damaged, with a warning, where a field would otherwise
   * throw.
   */
  @CheckReturnValue
  public RefQuery skippingMissingObjects() {
    return with(next -> next.skipMissing = true);
  }

  /**
   * Adds sort keys. Unlike git's {@code --sort}, the first key is the main one and later ones break
   * its ties. The full name breaks any remaining ties.
   */
  @CheckReturnValue
  public RefQuery sortBy(SortKey... keys) {
    return sortBy(List.of(keys));
  }

  /** Like {@link #sortBy(SortKey...)}. */
  @CheckReturnValue
  public RefQuery sortBy(List<SortKey> keys) {
    return new RefQuery(filter, criteria, conditions, plus(sortKeys, List.copyOf(keys)));
  }

  /** Keeps the refs whose full name comes after this one in byte order. */
  @CheckReturnValue
  public RefQuery startAfter(String refName) {
    return with(next -> next.startAfter = RawText.encode(refName));
  }

  /**
   * Keeps the first {@code count} refs. In name order, reading stops once enough are found.
   *
   * <p>Like every method here, this returns a new query. A discarded {@code query.limit(5)} does
   * nothing.
   *
   * @throws IllegalArgumentException if {@code count} is negative
   */
  @CheckReturnValue
  public RefQuery limit(int count) {
    checkArgument(count >= 0, "the limit must not be negative: %s", count);
    return with(next -> next.limit = count);
  }

  /**
   * Reports long work to {@code monitor}, and throws {@link QueryCancelledException} once it is
   * cancelled. The monitor is polled before each call of your own code. Reading a field of the
   * result uses it too, on the reading thread, but never on two threads at once. Interruption
   * cancels with or without a monitor.
   */
  @CheckReturnValue
  public RefQuery withProgress(ProgressMonitor monitor) {
    return with(next -> next.monitor = requireNonNull(monitor));
  }

  /**
   * Cancels a run, and the reading of its stream and its fields, once this much time has passed
   * since the run began. The {@link QueryCancelledException} then says that it was the timeout.
   *
   * <p>A call of your own code is never cut short, so give any service that it calls a timeout of
   * its own. Fields that {@link RefArray#keeping} has read in time stay readable.
   *
   * @throws IllegalArgumentException if {@code timeout} is negative
   * @since 0.4.0
   */
  @CheckReturnValue
  public RefQuery withTimeout(Duration timeout) {
    checkArgument(!timeout.isNegative(), "the timeout must not be negative: %s", timeout);
    return with(next -> next.timeout = timeout);
  }

  /** Passes each of {@link RefArray#warnings} to the listener, on the thread where it arises. */
  @CheckReturnValue
  public RefQuery onWarning(Consumer<? super RefWarning> listener) {
    return with(next -> next.warningListener = requireNonNull(listener));
  }

  private BoundQuery run() {
    return new BoundQuery(
        filter.view(new Progress(criteria.monitor, criteria.timeout), criteria.warningListener),
        criteria,
        conditions,
        sortKeys);
  }

  /**
   * Runs the query.
   *
   * @throws UnknownRevisionException if a revision of the query names no usable object
   * @throws RefFilterException if the repository cannot be read, a field fails, or the query is
   *     cancelled
   * @throws IllegalStateException if the {@link RefFilter} is closed
   */
  public RefArray list() {
    return run().list();
  }

  /**
   * Runs the query, and in name order reads the refs only as the stream asks for them. They then
   * come in several arrays, but every field has the value that it has in {@link #list}. The stream
   * need not be closed, and the refs that it has read stay in memory while it or any of them is
   * reachable.
   *
   * @throws UnknownRevisionException if a revision of the query names no usable object
   * @throws RefFilterException if the repository cannot be read, a field fails, or the query is
   *     cancelled
   * @throws IllegalStateException if the {@link RefFilter} is closed
   */
  public Stream<RefItem> stream() {
    return run().stream();
  }

  /**
   * The first {@code size} refs, and a cursor to the rest. A {@link #limit} does not apply to
   * pages.
   *
   * @throws IllegalArgumentException if {@code size} is not positive, or a sort value is of a type
   *     that a cursor cannot store and depends on more than its own ref
   * @throws UnknownRevisionException if a revision of the query names no usable object
   * @throws RefFilterException if the repository cannot be read, a field fails, or the query is
   *     cancelled
   * @throws IllegalStateException if the {@link RefFilter} is closed
   */
  public RefPage firstPage(int size) {
    return run().page(size, null);
  }

  /**
   * The next {@code size} refs after a cursor from this query or one with the same order. The
   * cursor holds a place in that order, not a count: a ref whose sort values stay the same is
   * neither skipped nor repeated when others come and go.
   *
   * @throws IllegalArgumentException if the cursor is damaged, was made for another order, or
   *     depends on a sort value that it could not store and that has since changed
   * @throws UnknownRevisionException if a revision of the query names no usable object
   * @throws RefFilterException if the repository cannot be read, a field fails, or the query is
   *     cancelled
   * @throws IllegalStateException if the {@link RefFilter} is closed
   */
  public RefPage pageAfter(String cursor, int size) {
    return run().page(size, requireNonNull(cursor));
  }

  /**
   * The criteria as a chain of calls, such as {@code
   * query().branches().mergedInto("main").limit(20)}. It is for people to read, and its form may
   * change.
   *
   * @since 0.4.0
   */
  @Override
  public String toString() {
    return QueryText.of(criteria, conditions, sortKeys);
  }
}
