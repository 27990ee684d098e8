package io.reffilter.core.internal.query.columns;

import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.rows.ColumnValues;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Tracking;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Pairs each ref of a list with a counterpart, such as its upstream or the target of a pull
 * request. All pairs are compared in shared passes.
 */
final class Counterparts {
  private static final Key<GitId> COMMITS = new Key<>();

  private final RefList lefts;
  private final RefList rights;

  /** By the index of a ref: its place in the two lists, or -1. */
  private final int[] places;

  private final BitSet gone = new BitSet();

  /** By the index of a ref. A revision that names nothing fails only the ref it belongs to. */
  private final Map<Integer, UnknownRevisionException> unknown = new HashMap<>();

  /**
   * @param revisions each ref's counterpart, by the index of the ref; null if it has none
   * @param mayBeGone whether a ref name that does not exist counts as gone rather than as an error
   */
  Counterparts(
      LockedRepository repo,
      RefList refs,
      List<@Nullable @Raw String> revisions,
      boolean mayBeGone) {
    places = new int[refs.size()];
    RefList.Builder others = new RefList.Builder(refs.format());
    for (int i = 0; i < places.length; i++) {
      @Raw String revision = revisions.get(i);
      RefRecord other = null;
      try {
        other = revision == null ? null : find(repo, refs.name(i), revision, mayBeGone);
        gone.set(i, revision != null && other == null);
      } catch (UnknownRevisionException e) {
        unknown.put(i, e);
      }
      places[i] = other == null ? -1 : others.size();
      if (other != null) {
        others.add(other);
      }
      repo.progress().step();
    }
    lefts = refs.filter(i -> places[i] >= 0);
    rights = others.build();
  }

  /** Reads each row's counterpart, and then compares all pairs. */
  static <T> IntFunction<@Nullable T> compare(
      Rows rows,
      IntFunction<@Nullable @Raw String> counterpart,
      boolean mayBeGone,
      BiFunction<Counterparts, LockedRepository, IntFunction<@Nullable T>> question) {
    ColumnValues<@Raw String> read = new ColumnValues<>(rows, counterpart);
    IntFunction<@Nullable T> values =
        rows.run.call(
            repo ->
                question.apply(new Counterparts(repo, rows.refs, read.values, mayBeGone), repo));
    return row -> {
      read.throwIfFailed(row);
      return values.apply(row);
    };
  }

  private static @Nullable RefRecord find(
      LockedRepository repo, @Raw String ref, @Raw String revision, boolean mayBeGone) {
    if (mayBeGone && isRefName(repo, ref, revision)) {
      return repo.refs().find(revision);
    }
    return RefRecord.direct(revision, commit(repo, RawText.decode(revision)));
  }

  /** The commit that a revision names, the same throughout a run. */
  static GitId commit(LockedRepository repo, String revision) {
    return repo.once(COMMITS.with(revision), () -> Revision.commit(repo, revision));
  }

  /** The configuration may name an upstream outside {@code refs/}. */
  private static boolean isRefName(LockedRepository repo, @Raw String ref, @Raw String name) {
    return (name.startsWith(RefNames.REFS) && RefNames.isValid(name))
        || name.equals(repo.remotes().upstream(ref))
        || name.equals(repo.remotes().push(ref));
  }

  private int placeOf(int index) {
    UnknownRevisionException failure = unknown.get(index);
    if (failure != null) {
      throw failure;
    }
    return places[index];
  }

  /** Null for a ref that has no counterpart. */
  IntFunction<@Nullable Tracking> tracking(LockedRepository repo) {
    IntFunction<@Nullable AheadBehind> counts =
        lefts.isEmpty() ? null : repo.history().aheadBehindInPairs(lefts, rights);
    return index -> {
      int place = placeOf(index);
      return counts != null && place >= 0
          ? new Tracking(counts.apply(place))
          : gone.get(index) ? new Tracking(null) : null;
    };
  }

  IntFunction<@Nullable GitId> mergeBases(LockedRepository repo) {
    @Nullable GitId[] bases = repo.history().mergeBasesInPairs(lefts, rights);
    return index -> placeOf(index) < 0 ? null : bases[places[index]];
  }
}
