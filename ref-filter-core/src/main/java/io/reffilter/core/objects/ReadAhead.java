package io.reffilter.core.objects;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.work.Helpers;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a list of refs. When they are asked for in order, the next stretch is inflated on
 * all cores. Only that stretch is kept, so memory does not grow with the list.
 */
public final class ReadAhead {
  private static final int WINDOW = 1024;
  private static final int MIN_WORTH_SHARING = 128;
  private static final int CHUNK = 16;

  /** Larger objects are read when they are needed. */
  private static final int MAX_OBJECT_BYTES = 16 << 10;

  private final List<RefRecord> refs;
  private final Helpers helpers;
  private @Nullable GitObject[] window = new GitObject[0];
  private int windowStart;
  private int lastIndex = -2;
  private @Nullable GitObject last;

  public ReadAhead(List<RefRecord> refs, Helpers helpers) {
    this.refs = refs;
    this.helpers = helpers;
  }

  /** Loads no object, but spares the lookup if this one is at hand. */
  public ObjectType type(int index, ObjectAccess objects) {
    GitObject object =
        index == lastIndex ? last : isInWindow(index) ? window[index - windowStart] : null;
    return object != null ? object.type() : objects.type(refs.get(index).id());
  }

  private boolean isInWindow(int index) {
    return index >= windowStart && index - windowStart < window.length;
  }

  public GitObject get(int index, ObjectAccess objects) {
    if (index == lastIndex && last != null) {
      return last;
    }
    if (!isInWindow(index) && index == lastIndex + 1 && refs.size() - index >= MIN_WORTH_SHARING) {
      fill(index, objects);
    }
    // Dropped first, so that two large objects are never held at once.
    last = isInWindow(index) ? window[index - windowStart] : null;
    lastIndex = index;
    if (last == null) {
      last = objects.read(refs.get(index).id());
    }
    return last;
  }

  private void fill(int start, ObjectAccess objects) {
    @Nullable GitObject[] filled = new GitObject[Math.min(WINDOW, refs.size() - start)];
    AtomicInteger nextChunk = new AtomicInteger();
    helpers.share(
        () -> {
          ObjectAccess own = objects.fork(MAX_OBJECT_BYTES);
          try {
            for (int from = nextChunk.getAndAdd(CHUNK);
                from < filled.length;
                from = nextChunk.getAndAdd(CHUNK)) {
              for (int i = from; i < Math.min(from + CHUNK, filled.length); i++) {
                filled[i] = tryRead(own, refs.get(start + i).id());
              }
            }
          } finally {
            own.release();
          }
        });
    window = filled;
    windowStart = start;
  }

  private static @Nullable GitObject tryRead(ObjectAccess objects, ObjectId id) {
    try {
      return objects.read(id);
    } catch (RefFilterException e) {
      // Whoever needs this object reads it again, and gets the error with its ref's name.
      return null;
    }
  }
}
