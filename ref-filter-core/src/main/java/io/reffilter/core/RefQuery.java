package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterators;
import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.query.Pipeline;
import io.reffilter.core.internal.query.Query;
import io.reffilter.core.internal.query.filters.Filter;
import io.reffilter.core.internal.query.filters.HistoryFilter;
import io.reffilter.core.internal.query.filters.NameFilter;
import io.reffilter.core.internal.query.filters.ObjectFilter;
import io.reffilter.core.internal.repository.Oversight;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.RefWarning;
import java.time.Duration;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.jspecify.annotations.Nullable;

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
  private final RefFilter refs;
  private final Query query;
  private final Oversight oversight;

  RefQuery(RefFilter refs, Query query, Oversight oversight) {
    this.refs = refs;
    this.query = query;
    this.oversight = oversight;
  }

  private RefQuery with(Query changed) {
    return new RefQuery(refs, changed, oversight);
  }

  private RefQuery with(Oversight changed) {
    return new RefQuery(refs, query, changed);
  }

  private RefQuery filter(Filter.Kind kind, @Nullable List<String> arguments) {
    return with(query.with(new Filter(kind, arguments)));
  }

  /** Without arguments there is no filter, whereas an empty list is one that matches nothing. */
  private RefQuery filterByAny(Filter.Kind kind, String... arguments) {
    return arguments.length == 0 ? this : filter(kind, List.of(arguments));
  }

  private static List<String> namesOf(Collection<GitId> ids) {
    return ids.stream().map(GitId::name).toList();
  }

  /** Lists the local branches. Kinds add up; with none, all refs are listed. */
  @CheckReturnValue
  public RefQuery branches() {
    return filter(NameFilter.BRANCHES, null);
  }

  /** Lists the remote-tracking branches. */
  @CheckReturnValue
  public RefQuery remoteBranches() {
    return filter(NameFilter.REMOTE_BRANCHES, null);
  }

  /** Lists the tags. */
  @CheckReturnValue
  public RefQuery tags() {
    return filter(NameFilter.TAGS, null);
  }

  /** Adds {@code HEAD}, {@code ORIG_HEAD} and the other refs outside {@code refs/}. */
  @CheckReturnValue
  public RefQuery includingRootRefs() {
    return filter(NameFilter.INCLUDING_ROOT_REFS, null);
  }

  /**
   * Adds HEAD while it is detached, before all other refs in any order, as {@code git branch} does.
   */
  @CheckReturnValue
  public RefQuery includingDetachedHead() {
    return filter(NameFilter.INCLUDING_DETACHED_HEAD, null);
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
    return filterByAny(NameFilter.MATCHING, patterns);
  }

  /**
   * Keeps the refs that match any glob, as {@code git branch --list} and {@code git tag -l} read
   * it: against the name without {@code refs/heads/}, {@code refs/remotes/} or {@code refs/tags/}.
   *
   * <p>That is {@link Fields#bareName}, and not {@link Fields#shortName}, which may be longer.
   */
  @CheckReturnValue
  public RefQuery matchingShortName(String... globs) {
    return filterByAny(NameFilter.MATCHING_SHORT_NAME, globs);
  }

  /**
   * Keeps the refs with these full names, and reads no others. An empty collection matches nothing.
   * Names outside {@code refs/}, such as {@code HEAD}, are found too.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefQuery named(Collection<String> fullNames) {
    return filter(NameFilter.NAMED, List.copyOf(fullNames));
  }

  /**
   * Keeps the refs that {@linkplain Fields#landed landed} in any of these commits. Beware that with
   * no revision this keeps every ref; {@link #landedIn(Collection)} then keeps none.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefQuery landedIn(String... bases) {
    return filterByAny(HistoryFilter.LANDED_IN, bases);
  }

  /**
   * Like {@link #landedIn(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery landedIn(Collection<GitId> ids) {
    return filter(HistoryFilter.LANDED_IN, namesOf(ids));
  }

  /**
   * Keeps the refs that lead to a commit, and {@linkplain Fields#landed landed} in none of these.
   * With no revision this keeps every ref.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefQuery notLandedIn(String... bases) {
    return filterByAny(HistoryFilter.NOT_LANDED_IN, bases);
  }

  /**
   * Like {@link #notLandedIn(String...)}, for ids. An empty collection matches nothing, so every
   * ref that leads to a commit is kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery notLandedIn(Collection<GitId> ids) {
    return filter(HistoryFilter.NOT_LANDED_IN, namesOf(ids));
  }

  /**
   * Keeps the refs whose full name starts with this literal text.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public RefQuery startingWith(String prefix) {
    return filterByAny(NameFilter.STARTING_WITH, prefix);
  }

  /** Drops the refs that match any pattern, by the rules of {@link #matching}. */
  @CheckReturnValue
  public RefQuery excluding(String... patterns) {
    return filterByAny(NameFilter.EXCLUDING, patterns);
  }

  /** Makes globs and the sort keys ignore the case of ASCII letters. */
  @CheckReturnValue
  public RefQuery ignoringCase() {
    return filter(NameFilter.IGNORING_CASE, null);
  }

  /**
   * Keeps the refs that point at any of the objects, directly or through tags. Beware that with no
   * revision this keeps every ref; {@link #pointingAt(Collection)} then keeps none.
   */
  @CheckReturnValue
  public RefQuery pointingAt(String... revisions) {
    return filterByAny(ObjectFilter.POINTING_AT, revisions);
  }

  /**
   * Like {@link #pointingAt(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery pointingAt(Collection<GitId> ids) {
    return filter(ObjectFilter.POINTING_AT, namesOf(ids));
  }

  /**
   * Keeps the refs that any of the commits reaches. Beware that with no revision this keeps every
   * ref; {@link #mergedInto(Collection)} then keeps none.
   */
  @CheckReturnValue
  public RefQuery mergedInto(String... revisions) {
    return filterByAny(HistoryFilter.MERGED_INTO, revisions);
  }

  /**
   * Like {@link #mergedInto(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery mergedInto(Collection<GitId> ids) {
    return filter(HistoryFilter.MERGED_INTO, namesOf(ids));
  }

  /** Keeps the refs that none of the commits reaches. With no revision this keeps every ref. */
  @CheckReturnValue
  public RefQuery notMergedInto(String... revisions) {
    return filterByAny(HistoryFilter.NOT_MERGED_INTO, revisions);
  }

  /**
   * Like {@link #notMergedInto(String...)}, for ids. An empty collection matches nothing, so every
   * ref that leads to a commit is kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery notMergedInto(Collection<GitId> ids) {
    return filter(HistoryFilter.NOT_MERGED_INTO, namesOf(ids));
  }

  /**
   * Keeps the refs that reach any of the commits. Beware that with no revision this keeps every
   * ref; {@link #containing(Collection)} then keeps none.
   */
  @CheckReturnValue
  public RefQuery containing(String... revisions) {
    return filterByAny(HistoryFilter.CONTAINING, revisions);
  }

  /**
   * Like {@link #containing(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery containing(Collection<GitId> ids) {
    return filter(HistoryFilter.CONTAINING, namesOf(ids));
  }

  /** Keeps the refs that reach none of the commits. With no revision this keeps every ref. */
  @CheckReturnValue
  public RefQuery notContaining(String... revisions) {
    return filterByAny(HistoryFilter.NOT_CONTAINING, revisions);
  }

  /**
   * Like {@link #notContaining(String...)}, for ids. An empty collection matches nothing, so every
   * ref that leads to a commit is kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery notContaining(Collection<GitId> ids) {
    return filter(HistoryFilter.NOT_CONTAINING, namesOf(ids));
  }

  /**
   * Keeps the refs that share some history with any of the commits. Beware that with no revision
   * this keeps every ref; {@link #relatedTo(Collection)} then keeps none.
   */
  @CheckReturnValue
  public RefQuery relatedTo(String... revisions) {
    return filterByAny(HistoryFilter.RELATED_TO, revisions);
  }

  /**
   * Like {@link #relatedTo(String...)}, for ids. An empty collection matches nothing, so no ref is
   * kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery relatedTo(Collection<GitId> ids) {
    return filter(HistoryFilter.RELATED_TO, namesOf(ids));
  }

  /**
   * Keeps the refs that share no history with any of the commits. With no revision this keeps every
   * ref.
   */
  @CheckReturnValue
  public RefQuery unrelatedTo(String... revisions) {
    return filterByAny(HistoryFilter.UNRELATED_TO, revisions);
  }

  /**
   * Like {@link #unrelatedTo(String...)}, for ids. An empty collection matches nothing, so every
   * ref that leads to a commit is kept.
   *
   * @since 0.3.0
   */
  @CheckReturnValue
  public RefQuery unrelatedTo(Collection<GitId> ids) {
    return filter(HistoryFilter.UNRELATED_TO, namesOf(ids));
  }

  /**
   * Keeps the refs that pass a test of your own. It runs after the filters and before the limit,
   * and at most once per ref in each run. It hides nothing from revisions or from fields such as
   * {@link Fields#describe}; for permissions use {@link RefFilter#restrictedTo}.
   */
  @CheckReturnValue
  public RefQuery where(Predicate<? super RefItem> test) {
    return with(query.where(Field.testOf("the predicate", test)));
  }

  /** Keeps the refs for which a field, such as one of {@link Conditions}, is true. */
  @CheckReturnValue
  public RefQuery where(Field<Boolean> condition) {
    return with(query.where(condition.column));
  }

  /**
   * Drops a ref whose object is missing or damaged, with a warning, where a field would otherwise
   * throw.
   */
  @CheckReturnValue
  public RefQuery skippingMissingObjects() {
    return filter(ObjectFilter.SKIPPING_MISSING_OBJECTS, null);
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
    Query sorted = query;
    for (SortKey key : keys) {
      sorted = sorted.sortBy(key.key);
    }
    return with(sorted);
  }

  /** Keeps the refs whose full name comes after this one in byte order. */
  @CheckReturnValue
  public RefQuery startAfter(String refName) {
    return filterByAny(NameFilter.START_AFTER, refName);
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
    return with(query.limit(count));
  }

  /**
   * Reports long work to {@code monitor}, and throws {@link QueryCancelledException} once it is
   * cancelled. The monitor is polled before each call of your own code. Reading a field of the
   * result uses it too, on the reading thread, but never on two threads at once. Interruption
   * cancels with or without a monitor.
   */
  @CheckReturnValue
  public RefQuery withProgress(ProgressMonitor monitor) {
    return with(new Oversight(requireNonNull(monitor), oversight.timeout(), oversight.listener()));
  }

  /**
   * Cancels a run, and the reading of its stream and its fields, once this much time has passed
   * since the run began. The {@link QueryCancelledException} then says that it was the timeout.
   *
   * <p>A call of your own code is never cut short, so give any service that it calls a timeout of
   * its own. The timeout does not reach a result of {@link RefArray#keeping}. If this query runs
   * inside another one's field, its timeout is a failure of that field, and does not cancel the
   * other query.
   *
   * @throws IllegalArgumentException if {@code timeout} is negative
   * @since 0.4.0
   */
  @CheckReturnValue
  public RefQuery withTimeout(Duration timeout) {
    checkArgument(!timeout.isNegative(), "the timeout must not be negative: %s", timeout);
    return with(new Oversight(oversight.monitor(), timeout, oversight.listener()));
  }

  /** Passes each of {@link RefArray#warnings} to the listener, on the thread where it arises. */
  @CheckReturnValue
  public RefQuery onWarning(Consumer<? super RefWarning> listener) {
    return with(new Oversight(oversight.monitor(), oversight.timeout(), requireNonNull(listener)));
  }

  private Pipeline start() {
    return new Pipeline(refs.newRun(oversight), query);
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
    return RefArray.of(start().list());
  }

  /**
   * Whether any ref of this query reaches the commit. That is whether {@link
   * #containing(Collection)} would keep a ref, but this tries the likeliest refs first, and stops
   * at the first that does: the current branch, then other branches, tags, remote branches and the
   * rest.
   *
   * <p>The sort keys do not matter, and a limit only if it is 0. A {@code containing} that the
   * query has already must hold too.
   *
   * @throws UnknownRevisionException if the id or a revision of the query names no commit
   * @throws RefFilterException if the repository cannot be read, a field fails, or the query is
   *     cancelled
   * @throws IllegalStateException if the {@link RefFilter} is closed
   * @since 0.5.0
   */
  public boolean anyContains(GitId commit) {
    return start().anyContains(commit);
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
    Iterator<RefItem> items =
        Iterators.concat(
            Iterators.transform(start().chunks(), rows -> RefArray.of(rows).iterator()));
    Stream<RefItem> stream =
        StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false);
    return oversight.timeout() == null ? stream : stream.map(RefQuery::inTime);
  }

  private static RefItem inTime(RefItem ref) {
    ref.array().rows.run.progress().checkTimeout();
    return ref;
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
    return new RefPage(start().page(size, null));
  }

  /**
   * The next {@code size} refs after a cursor from this query or one with the same order. The
   * cursor holds a place in that order, not a count: a ref whose sort values stay the same is
   * neither skipped nor repeated when others come and go.
   *
   * <p>A cursor stores text, numbers, booleans, enums, ids, git's dates, {@code Date}, and the
   * comparable types of {@code java.time}. A sort value of another type is computed again from the
   * last ref's name and object, which must still exist. It counts as changed if its {@code
   * toString} has, or for a type without one, if the ref no longer sorts between its two
   * neighbours.
   *
   * <p>A cursor knows an order only by the names and directions of its fields, and by {@link
   * #ignoringCase}. A field and its {@link Field#map} have one name, so if you page by both, tell
   * them apart with {@link Field#named}. A field with JGit's ids and its twin accept each other's
   * cursors.
   *
   * <p>In any order but by name, each page reads all refs. To export everything, use {@link
   * #stream}.
   *
   * @throws IllegalArgumentException if the cursor is damaged, was made for another order, or
   *     depends on a sort value that it could not store and that has since changed
   * @throws UnknownRevisionException if a revision of the query names no usable object
   * @throws RefFilterException if the repository cannot be read, a field fails, or the query is
   *     cancelled
   * @throws IllegalStateException if the {@link RefFilter} is closed
   */
  public RefPage pageAfter(String cursor, int size) {
    return new RefPage(start().page(size, requireNonNull(cursor)));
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
    Duration timeout = oversight.timeout();
    // Patterns may be untrusted input, so they must not be able to forge a line in a log.
    return CharMatcher.javaIsoControl()
        .replaceFrom(query + (timeout == null ? "" : ".withTimeout(" + timeout + ")"), '?');
  }
}
