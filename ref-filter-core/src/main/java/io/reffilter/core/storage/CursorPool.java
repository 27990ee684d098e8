package io.reffilter.core.storage;

import java.util.ArrayDeque;
import java.util.Deque;

/** Keeps a few idle cursors, with their inflaters and delta caches. Thread-safe. */
public final class CursorPool {
  private static final int MAX_IDLE = 4;

  private final ObjectStore store;
  private final Deque<ObjectCursor> idle = new ArrayDeque<>();

  public CursorPool(ObjectStore store) {
    this.store = store;
  }

  public synchronized ObjectCursor take() {
    return idle.isEmpty() ? store.newCursor() : idle.pop();
  }

  public synchronized void giveBack(ObjectCursor cursor) {
    if (idle.size() < MAX_IDLE) {
      idle.push(cursor);
    } else {
      cursor.close();
    }
  }

  public synchronized void closeIdle() {
    while (!idle.isEmpty()) {
      idle.pop().close();
    }
  }
}
