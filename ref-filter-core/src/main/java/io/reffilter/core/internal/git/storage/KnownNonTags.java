package io.reffilter.core.internal.git.storage;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.internal.base.ids.IdNumbering;
import io.reffilter.core.internal.base.ids.IdSequence;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.BitSet;
import java.util.List;

/**
 * Objects that were found in a pack and are no tags. An id's type never changes, so this holds for
 * as long as none of those packs goes. Thread-safe.
 */
public final class KnownNonTags {
  /** At about 40 bytes each, this many take a sixth of the default {@code maxIndexBytes}. */
  private static final int MAX_IDS = 1 << 19;

  @GuardedBy("this")
  private final IdNumbering ids;

  private volatile long heapBytes;

  @GuardedBy("this")
  private long missed;

  public KnownNonTags(ObjectFormat format) {
    ids = new IdNumbering(format);
  }

  /** Counts objects that a query has asked about in vain, and gives the total so far. */
  public synchronized long noteMissed(int count) {
    missed += count;
    return missed;
  }

  public long heapBytes() {
    return heapBytes;
  }

  /** The indexes of the ids in {@code candidates} that are known to be no tags. */
  public synchronized BitSet among(IdSequence candidates) {
    BitSet known = new BitSet(candidates.count());
    int[] words = new int[Ids.wordCount(ids.format)];
    for (int i = 0; ids.size() > 0 && i < candidates.count(); i++) {
      candidates.copy(i, words, 0);
      if (ids.find(words) >= 0) {
        known.set(i);
      }
    }
    return known;
  }

  public synchronized void addAll(List<GitId> found) {
    for (int i = 0; i < found.size() && ids.size() < MAX_IDS; i++) {
      ids.add(found.get(i));
    }
    heapBytes = ids.bytes();
  }
}
