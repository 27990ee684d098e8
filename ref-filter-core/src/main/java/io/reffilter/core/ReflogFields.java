package io.reffilter.core;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import io.reffilter.core.internal.answers.cleanup.BranchUse;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.objects.PersonLines;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import io.reffilter.core.values.RefMove;
import java.time.Instant;
import java.util.AbstractCollection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/** The fields that tell when a ref was last used. */
final class ReflogFields {
  private static final Key<BranchUse> USE_HERE = new Key<>();
  private static final Key<BranchUse> USE_ANYWHERE = new Key<>();

  private ReflogFields() {}

  private static Person who(ReflogEntry entry) {
    return PersonLines.parse(GitText.ofLatin1(entry.who()));
  }

  private static Iterator<ReflogEntry> log(LockedRepository repo, RefItem ref) {
    return repo.refs().find(ref.rawName()) == null
        ? Collections.emptyIterator()
        : repo.refs().store().reflog(ref.rawName());
  }

  static Field<Iterable<RefMove>> moves() {
    return BuiltIn.of("reflog", Moves::new);
  }

  /**
   * A ref's log, which is read as it is iterated. It is a collection so that it prints and sorts
   * like the list that {@link RefArray#keeping} makes of it.
   */
  static final class Moves extends AbstractCollection<RefMove> {
    private final RefItem ref;

    Moves(RefItem ref) {
      this.ref = ref;
    }

    @Override
    public Iterator<RefMove> iterator() {
      return movesOf(ref);
    }

    @Override
    public int size() {
      return Iterators.size(iterator());
    }

    @Override
    public boolean isEmpty() {
      return !iterator().hasNext();
    }

    /** Reports no size, because counting reads the whole log and the log may grow afterwards. */
    @Override
    public Spliterator<RefMove> spliterator() {
      return Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED);
    }
  }

  private static Iterator<RefMove> movesOf(RefItem ref) {
    Iterator<ReflogEntry> log = ref.array().call(repo -> log(repo, ref));
    return new AbstractIterator<>() {
      @Override
      protected @Nullable RefMove computeNext() {
        ReflogEntry entry = ref.array().call(repo -> Iterators.getNext(log, null));
        return entry == null
            ? endOfData()
            : RefMove.of(
                entry.oldId(), entry.newId(), who(entry), GitText.ofLatin1(entry.message()));
      }
    };
  }

  private static @Nullable ReflogEntry lastUpdate(LockedRepository repo, RefItem ref) {
    return Iterators.getNext(log(repo, ref), null);
  }

  private static @Nullable ReflogEntry lastCheckout(LockedRepository repo, RefItem ref) {
    return repo.once(USE_HERE, () -> new BranchUse(repo.refs(), List.of(repo.refs())))
        .lastArrival(ref.rawName());
  }

  /** A branch counts as in use for as long as it is checked out, not only at the checkout. */
  private static boolean isInUseAfter(Instant instant, LockedRepository repo, @Raw String name) {
    return repo.isCheckedOut(name)
        || repo.once(USE_ANYWHERE, () -> new BranchUse(repo.refs(), repo.refsOfEachWorktree()))
            .wasUsedAfter(instant.getEpochSecond(), name);
  }

  static Field<GitDate> updateDate() {
    return BuiltIn.part(
        BuiltIn.lookup("updatedate", ReflogFields::lastUpdate),
        "updatedate",
        entry -> who(entry).date());
  }

  static Field<GitDate> checkoutDate() {
    return BuiltIn.part(
        BuiltIn.lookup("checkoutdate", ReflogFields::lastCheckout),
        "checkoutdate",
        entry -> who(entry).date());
  }

  static Field<Boolean> idleSince(Instant instant) {
    List<Field<GitDate>> uses = List.of(updateDate(), Fields.targetDate());
    return BuiltIn.of(
        "idle since " + instant,
        ref ->
            uses.stream()
                    .flatMap(use -> ref.find(use).stream())
                    .noneMatch(date -> date.epochSecond() > instant.getEpochSecond())
                && !ref.array().call(repo -> isInUseAfter(instant, repo, ref.rawName())));
  }
}
