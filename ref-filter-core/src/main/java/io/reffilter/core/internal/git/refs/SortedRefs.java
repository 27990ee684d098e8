package io.reffilter.core.internal.git.refs;

import com.google.common.collect.Iterators;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An iterator of refs in byte order, with methods that combine such iterators. */
public abstract class SortedRefs implements Iterator<RefRecord> {
  private @Nullable RefRecord next;
  private boolean ended;

  /** Null at the end. */
  protected abstract @Nullable RefRecord advance();

  /**
   * A shortcut for long listings: moves up to {@code limit} refs to {@code out} without making
   * records of them. It may stop at any ref, and must stop at the first that is symbolic, is
   * broken, or does not sort before {@code end}.
   */
  protected void advancePacked(RefList.Builder out, int limit, @Nullable String end) {}

  public final void movePacked(RefList.Builder out, int limit, @Nullable String end) {
    if (next == null && !ended) {
      advancePacked(out, limit, end);
    }
  }

  /** Moves the next ref to {@code out}, and as many more as come cheaply, up to {@code limit}. */
  public final void moveSome(RefList.Builder out, int limit) {
    out.add(next());
    movePacked(out, limit - 1, null);
  }

  /** The next ref without taking it, or null. */
  public final @Nullable RefRecord peek() {
    if (next == null && !ended) {
      next = advance();
      ended = next == null;
    }
    return next;
  }

  @Override
  public final boolean hasNext() {
    return peek() != null;
  }

  @Override
  public final RefRecord next() {
    RefRecord ref = peek();
    if (ref == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return ref;
  }

  /** Merges two iterators. If both have a ref of the same name, {@code newer} wins. */
  public static SortedRefs overlay(SortedRefs newer, SortedRefs older) {
    if (!newer.hasNext() || !older.hasNext()) {
      return newer.hasNext() ? newer : older;
    }
    return new SortedRefs() {
      @Override
      protected @Nullable RefRecord advance() {
        RefRecord top = newer.peek();
        RefRecord bottom = older.peek();
        if (top == null) {
          return bottom == null ? null : older.next();
        }
        int order = bottom == null ? -1 : top.name().compareTo(bottom.name());
        if (order == 0) {
          older.next();
        }
        return order <= 0 ? newer.next() : older.next();
      }

      @Override
      protected void advancePacked(RefList.Builder out, int limit, @Nullable String end) {
        RefRecord top = newer.peek();
        older.movePacked(
            out,
            limit,
            top != null && (end == null || top.name().compareTo(end) < 0) ? top.name() : end);
      }
    };
  }

  public final SortedRefs filter(Predicate<RefRecord> wanted) {
    return of(Iterators.filter(this, wanted::test));
  }

  /** Sorts {@code refs} in place, and drops those before {@code from}. */
  public static SortedRefs of(List<RefRecord> refs, String from) {
    if (refs.isEmpty()) {
      return none();
    }
    refs.removeIf(ref -> ref.name().compareTo(from) < 0);
    refs.sort((a, b) -> a.name().compareTo(b.name()));
    return of(refs.iterator());
  }

  /** The refs from the name {@code from} up to {@code stop}. All must be packed and unbroken. */
  public static SortedRefs ofPacked(RefList all, String from, String stop) {
    int last = all.countBefore(stop);
    return new SortedRefs() {
      private int index = all.countBefore(from);

      @Override
      protected @Nullable RefRecord advance() {
        return index < last ? all.get(index++) : null;
      }

      @Override
      protected void advancePacked(RefList.Builder out, int limit, @Nullable String end) {
        int count =
            Math.min(limit, (end == null ? last : Math.min(last, all.countBefore(end))) - index);
        if (count > 0) {
          out.addAll(all, index, index + count);
          index += count;
        }
      }
    };
  }

  public static SortedRefs none() {
    return of(Collections.emptyIterator());
  }

  public static SortedRefs of(Iterator<RefRecord> sorted) {
    return new SortedRefs() {
      @Override
      protected @Nullable RefRecord advance() {
        return sorted.hasNext() ? sorted.next() : null;
      }
    };
  }
}
