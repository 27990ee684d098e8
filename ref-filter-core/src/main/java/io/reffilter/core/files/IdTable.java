package io.reffilter.core.files;

import java.util.Objects;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectId;

/** The sorted object ids of a pack index or a commit-graph, with their 256-entry fan-out table. */
public final class IdTable {
  public static final int FANOUT_BYTES = 256 * Integer.BYTES;

  private final MappedFile file;
  private final long ids;
  private final int stride;
  private final int[] bucketStarts = new int[257];

  /** Throws {@link IndexOutOfBoundsException} if the table does not fit the file. */
  public IdTable(MappedFile file, long fanout, long ids, int stride) {
    this.file = file;
    this.ids = ids;
    this.stride = stride;
    for (int i = 0; i < 256; i++) {
      bucketStarts[i + 1] = file.getInt(fanout + (long) i * Integer.BYTES);
      if (bucketStarts[i + 1] < bucketStarts[i]) {
        throw new IndexOutOfBoundsException("its fan-out table is out of order");
      }
    }
    Objects.checkFromIndexSize(ids, (long) size() * stride, file.size());
  }

  public int size() {
    return bucketStarts[256];
  }

  public ObjectId get(int position) {
    return file.objectId(ids + (long) position * stride);
  }

  /** The position of {@code id}, or the complement of where it would stand. */
  public int search(AnyObjectId id) {
    int[] words = new int[5];
    id.copyRawTo(words, 0);
    int low = bucketStarts[words[0] >>> 24];
    int high = bucketStarts[(words[0] >>> 24) + 1];
    // Ids are uniform, so interpolating lands within a few entries and spares most page faults.
    int probe = low + (int) (((long) (high - low) * (words[0] & 0xffffff)) >>> 24);
    for (int step = 4; low < high; step = Math.min(step, 1 << 28) * 2) {
      int order = compare(words, ids + (long) probe * stride);
      if (order == 0) {
        return probe;
      }
      if (order < 0) {
        high = probe;
        probe = Math.max(high - step, (low + high) >>> 1);
      } else {
        low = probe + 1;
        probe = low + Math.min(step, (high - low) >>> 1);
      }
    }
    return ~low;
  }

  private int compare(int[] words, long position) {
    for (int i = 0; i < words.length; i++) {
      int word = file.getInt(position + (long) i * Integer.BYTES);
      if (words[i] != word) {
        return Integer.compareUnsigned(words[i], word);
      }
    }
    return 0;
  }
}
