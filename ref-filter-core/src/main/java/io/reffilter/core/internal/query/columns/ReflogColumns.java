package io.reffilter.core.internal.query.columns;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import io.reffilter.core.internal.answers.cleanup.BranchUse;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.objects.PersonLines;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.LazyValues;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import io.reffilter.core.values.RefMove;
import java.time.Instant;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that tell when a ref was last used. */
public final class ReflogColumns {
  private static final Key<BranchUse> USE_HERE = new Key<>();
  private static final Key<BranchUse> USE_ANYWHERE = new Key<>();

  private ReflogColumns() {}

  private static Person who(ReflogEntry entry) {
    return PersonLines.parse(GitText.ofLatin1(entry.who()));
  }

  private static Iterator<ReflogEntry> log(LockedRepository repo, @Raw String name) {
    return repo.refs().find(name) == null
        ? Collections.emptyIterator()
        : repo.refs().store().reflog(name);
  }

  public static Column<Iterable<RefMove>> moves() {
    return Column.of(
        "reflog", (rows, row) -> new LazyValues<>(() -> movesOf(rows.run, rows.refs.name(row))));
  }

  private static Iterator<RefMove> movesOf(Run run, @Raw String name) {
    Iterator<ReflogEntry> log = run.call(repo -> log(repo, name));
    return new AbstractIterator<>() {
      @Override
      protected @Nullable RefMove computeNext() {
        ReflogEntry entry = run.call(repo -> Iterators.getNext(log, null));
        return entry == null
            ? endOfData()
            : RefMove.of(
                entry.oldId(), entry.newId(), who(entry), GitText.ofLatin1(entry.message()));
      }
    };
  }

  public static Column<GitDate> updateDate() {
    return dateOf(
        "updatedate", (repo, rows, row) -> Iterators.getNext(log(repo, rows.refs.name(row)), null));
  }

  public static Column<GitDate> checkoutDate() {
    return dateOf(
        "checkoutdate",
        (repo, rows, row) ->
            repo.once(USE_HERE, () -> new BranchUse(repo.refs(), List.of(repo.refs())))
                .lastArrival(rows.refs.name(row)));
  }

  private static Column<GitDate> dateOf(String name, Column.Lookup<ReflogEntry> lookup) {
    return Column.lookup(name, lookup).part(name, entry -> who(entry).date());
  }

  public static Column<Boolean> idleSince(Instant instant) {
    List<Column<GitDate>> uses = List.of(updateDate(), ObjectColumns.targetDate());
    return Column.of(
        "idle since " + requireNonNull(instant),
        (rows, row) ->
            uses.stream()
                    .map(use -> rows.get(use, row))
                    .noneMatch(
                        date -> date != null && date.epochSecond() > instant.getEpochSecond())
                && !rows.run.call(repo -> isInUseAfter(instant, repo, rows.refs.name(row))));
  }

  /** A branch counts as in use for as long as it is checked out, not only at the checkout. */
  private static boolean isInUseAfter(Instant instant, LockedRepository repo, @Raw String name) {
    return repo.isCheckedOut(name)
        || repo.once(USE_ANYWHERE, () -> new BranchUse(repo.refs(), repo.refsOfEachWorktree()))
            .wasUsedAfter(instant.getEpochSecond(), name);
  }
}
