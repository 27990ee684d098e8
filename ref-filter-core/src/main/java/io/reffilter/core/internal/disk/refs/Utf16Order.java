package io.reffilter.core.internal.disk.refs;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.SortedRefs;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Puts the lines of a {@code packed-refs} file into byte order, even if JGit has sorted them by
 * UTF-16.
 *
 * <p>The two orders differ only in characters from U+E000 up, whose UTF-8 starts with a byte from
 * 0xEE up. Names that are equal up to such a byte stand together in both orders. So only such a
 * <em>group</em> needs sorting, and a binary search must not end inside one.
 */
final class Utf16Order extends SortedRefs {
  private static final char FIRST_UNCERTAIN = 0xee;

  private final SortedRefs lines;
  private final @Raw String prefix;
  private final @Raw String from;
  private final @Raw String stop;
  private final Queue<RefRecord> group =
      new PriorityQueue<>((a, b) -> a.name().compareTo(b.name()));

  /**
   * Gives those {@code lines} that have the prefix, from the name {@code from} up to {@code stop}.
   */
  Utf16Order(SortedRefs lines, @Raw String prefix, @Raw String from, @Raw String stop) {
    this.lines = lines;
    this.prefix = prefix;
    this.from = from;
    this.stop = stop;
  }

  /** The name up to its first byte at which the two orders may differ. */
  static @Raw String certainStart(@Raw String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= FIRST_UNCERTAIN) {
        return name.substring(0, i);
      }
    }
    return name;
  }

  /** The name itself, or the start of its group. */
  static @Raw String below(@Raw String name) {
    String start = certainStart(name);
    return start.length() == name.length() ? name : start + FIRST_UNCERTAIN;
  }

  /** The name itself, or the end of its group. */
  static @Raw String above(@Raw String name) {
    String start = certainStart(name);
    return start.length() == name.length() ? name : start + Character.MAX_VALUE;
  }

  @Override
  protected @Nullable RefRecord advance() {
    while (!group.isEmpty() || lines.hasNext()) {
      RefRecord ref = group.isEmpty() ? firstOfNextGroup() : group.remove();
      if (ref.name().compareTo(stop) >= 0) {
        return null;
      }
      if (ref.name().compareTo(from) >= 0 && ref.name().startsWith(prefix)) {
        return ref;
      }
    }
    return null;
  }

  private RefRecord firstOfNextGroup() {
    RefRecord first = lines.next();
    String start = below(first.name());
    if (certainStart(first.name()).length() == first.name().length()) {
      return first;
    }
    group.add(first);
    for (RefRecord next; (next = lines.peek()) != null && below(next.name()).equals(start); ) {
      group.add(lines.next());
    }
    return group.remove();
  }

  @Override
  protected void advancePacked(RefList.Builder out, int limit, @Nullable @Raw String end) {
    // The lines move only ASCII names in bulk, and those belong to no group.
    if (group.isEmpty() && certainStart(prefix).length() == prefix.length()) {
      lines.movePacked(out, limit, end);
    }
  }
}
