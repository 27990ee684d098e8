package io.reffilter.core.internal.disk.objects;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayDeque;
import java.util.Deque;

/** Keeps a few idle readers, with their inflaters and delta caches. Thread-safe. */
public final class ReaderPool {
  private static final int MAX_IDLE = 4;

  @GuardedBy("this")
  private final Deque<PackReader> idle = new ArrayDeque<>();

  private volatile long heapBytes;

  public long heapBytes() {
    return heapBytes;
  }

  synchronized PackReader take() {
    if (idle.isEmpty()) {
      return new PackReader();
    }
    heapBytes -= idle.element().heapBytes();
    return idle.pop();
  }

  synchronized void giveBack(PackReader reader) {
    if (idle.size() < MAX_IDLE) {
      reader.shrink();
      idle.push(reader);
      heapBytes += reader.heapBytes();
    } else {
      reader.zlib.close();
    }
  }

  /** Frees the inflaters' native memory without waiting for the garbage collector. */
  public synchronized void closeIdle() {
    while (!idle.isEmpty()) {
      take().zlib.close();
    }
  }
}
