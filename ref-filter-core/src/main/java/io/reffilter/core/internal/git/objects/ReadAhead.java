package io.reffilter.core.internal.git.objects;

import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value from the object of each ref in a list. When the values are asked for in order, the
 * next window of them is read on all cores. Only that window is kept, so memory does not grow with
 * the list.
 */
public final class ReadAhead<T> {
  private static final int WINDOW = 1024;
  private static final int MIN_WORTH_SHARING = 128;
  private static final int CHUNK = 16;

  /** Larger objects are not read ahead, but only when they are needed. */
  private static final int MAX_OBJECT_BYTES = 16 << 10;

  private final RefList refs;
  private final Helpers helpers;
  private final BiFunction<ObjectAccess, GitId, T> read;
  private List<@Nullable T> window = List.of();
  private int windowStart;
  private int lastIndex = -2;
  private @Nullable T last;

  public ReadAhead(RefList refs, Helpers helpers, BiFunction<ObjectAccess, GitId, T> read) {
    this.refs = refs;
    this.helpers = helpers;
    this.read = read;
  }

  /** The value if it has already been read and is still kept; otherwise null. */
  public @Nullable T peek(int index) {
    return index == lastIndex ? last : isInWindow(index) ? window.get(index - windowStart) : null;
  }

  private boolean isInWindow(int index) {
    return index >= windowStart && index - windowStart < window.size();
  }

  public T get(int index, ObjectAccess objects) {
    if (index == lastIndex + 1 && !isInWindow(index) && refs.size() - index >= MIN_WORTH_SHARING) {
      fill(index, objects);
    }
    // The last value is dropped first, so that two large objects are never held at once.
    last = peek(index);
    lastIndex = index;
    if (last == null) {
      last = read.apply(objects, refs.id(index));
    }
    return last;
  }

  private void fill(int start, ObjectAccess objects) {
    List<@Nullable T> filled =
        new ArrayList<>(Collections.nCopies(Math.min(WINDOW, refs.size() - start), null));
    SpeculativeReads speculative = new SpeculativeReads();
    helpers.deal(
        (filled.size() + CHUNK - 1) / CHUNK,
        chunks -> {
          ObjectAccess own = objects.fork(MAX_OBJECT_BYTES);
          try {
            for (int chunk; (chunk = chunks.getAsInt()) >= 0; ) {
              for (int i = chunk * CHUNK; i < Math.min((chunk + 1) * CHUNK, filled.size()); i++) {
                GitId id = refs.id(start + i);
                filled.set(i, speculative.attempt(() -> read.apply(own, id)));
              }
            }
          } finally {
            own.closeCursor();
          }
        });
    window = filled;
    windowStart = start;
  }
}
