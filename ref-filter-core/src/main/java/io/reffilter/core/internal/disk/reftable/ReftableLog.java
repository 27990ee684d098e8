package io.reffilter.core.internal.disk.reftable;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.PeekingIterator;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One ref's reflog in a stack of reftables, the newest entry first, read as it is asked for. */
final class ReftableLog extends AbstractIterator<ReflogEntry> {
  /** A log record. Keys sort the newest first, and a record without an entry is a tombstone. */
  record Line(String key, @Nullable ReflogEntry entry) {}

  private final List<PeekingIterator<Line>> newestTableFirst = new ArrayList<>();

  ReftableLog(List<Reftable> oldestFirst, String name) {
    for (Reftable table : Lists.reverse(oldestFirst)) {
      newestTableFirst.add(Iterators.peekingIterator(table.log(name)));
    }
  }

  @Override
  protected @Nullable ReflogEntry computeNext() {
    for (Line line = nextLine(); line != null; line = nextLine()) {
      ReflogEntry entry = line.entry();

      if (entry != null && !entry.isMarker()) {
        return entry;
      }
    }
    return endOfData();
  }

  /** Whether there is any entry, or the mark of an empty log. It uses up this iterator. */
  boolean exists() {
    return Stream.generate(this::nextLine)
        .takeWhile(Objects::nonNull)
        .anyMatch(line -> line.entry() != null);
  }

  /** The next line in key order. If several tables have the key, the newest table's line wins. */
  private @Nullable Line nextLine() {
    Line first = null;
    for (PeekingIterator<Line> table : newestTableFirst) {
      Line next = table.hasNext() ? table.peek() : null;
      if (next != null && (first == null || next.key().compareTo(first.key()) < 0)) {
        first = next;
      }
    }
    for (PeekingIterator<Line> table : newestTableFirst) {
      Line next = table.hasNext() ? table.peek() : null;
      if (next != null && first != null && next.key().equals(first.key())) {
        table.next();
      }
    }
    return first;
  }
}
