package io.reffilter.core.refs;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** An iterator of refs in byte order, and the ways to combine such iterators. */
abstract class SortedRefs implements Iterator<RefRecord> {
  private @Nullable RefRecord next;
  private boolean ended;

  /** Null at the end. */
  abstract @Nullable RefRecord advance();

  @Override
  public final boolean hasNext() {
    if (next == null && !ended) {
      next = advance();
      ended = next == null;
    }
    return !ended;
  }

  @Override
  public final RefRecord next() {
    RefRecord ref = hasNext() ? next : null;
    if (ref == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return ref;
  }

  /** Merges two iterators; of two refs with one name, that of {@code newer} stays. */
  static Iterator<RefRecord> overlay(Iterator<RefRecord> newer, Iterator<RefRecord> older) {
    if (!newer.hasNext() || !older.hasNext()) {
      return newer.hasNext() ? newer : older;
    }
    PeekingIterator<RefRecord> top = Iterators.peekingIterator(newer);
    PeekingIterator<RefRecord> bottom = Iterators.peekingIterator(older);
    return new SortedRefs() {
      @Override
      @Nullable RefRecord advance() {
        if (!top.hasNext() || !bottom.hasNext()) {
          return top.hasNext() ? top.next() : bottom.hasNext() ? bottom.next() : null;
        }
        int order = top.peek().name().compareTo(bottom.peek().name());
        if (order == 0) {
          bottom.next();
        }
        return order <= 0 ? top.next() : bottom.next();
      }
    };
  }

  /** Sorts {@code refs} in place, and drops those before {@code from}. */
  static Iterator<RefRecord> of(List<RefRecord> refs, String from) {
    refs.removeIf(ref -> ref.name().compareTo(from) < 0);
    refs.sort((a, b) -> a.name().compareTo(b.name()));
    return refs.iterator();
  }
}
