package io.reffilter.core.refs;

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
    return new SortedRefs() {
      private @Nullable RefRecord top = newer.next();
      private @Nullable RefRecord bottom = older.next();

      @Override
      @Nullable RefRecord advance() {
        int order = top == null ? 1 : bottom == null ? -1 : top.name().compareTo(bottom.name());
        RefRecord first = order <= 0 ? top : bottom;
        if (order <= 0) {
          top = newer.hasNext() ? newer.next() : null;
        }
        if (order >= 0) {
          bottom = older.hasNext() ? older.next() : null;
        }
        return first;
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
