package io.reffilter.core.files;

import java.util.List;
import java.util.Objects;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectId;

/** The sorted object ids of a pack index or a commit-graph, with their 256-entry fan-out table. */
public final class IdTable {
  public static final int FANOUT_BYTES = 256 * Integer.BYTES;

  private static final int WORDS = 5;
  private static final int ORDER_BITS = 10;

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
    int[] words = new int[WORDS];
    id.copyRawTo(words, 0);
    return search(words, 0);
  }

  /**
   * Like {@link #search(AnyObjectId)} for many ids. Going through the table from front to back
   * keeps it in the cache.
   */
  public int[] searchAll(List<? extends AnyObjectId> wanted) {
    int[] ends = new int[(1 << ORDER_BITS) + 1];
    for (AnyObjectId id : wanted) {
      ends[groupOf(id) + 1]++;
    }
    for (int group = 1; group < ends.length; group++) {
      ends[group] += ends[group - 1];
    }
    // Each entry is an id's words, then its index.
    int[] entries = new int[wanted.size() * (WORDS + 1)];
    for (int i = 0; i < wanted.size(); i++) {
      int entry = ends[groupOf(wanted.get(i))]++ * (WORDS + 1);
      wanted.get(i).copyRawTo(entries, entry);
      entries[entry + WORDS] = i;
    }
    int[] positions = new int[wanted.size()];
    for (int entry = 0; entry < entries.length; entry += WORDS + 1) {
      positions[entries[entry + WORDS]] = search(entries, entry);
    }
    return positions;
  }

  private static int groupOf(AnyObjectId id) {
    return (id.getByte(0) << Byte.SIZE | id.getByte(1)) >>> (2 * Byte.SIZE - ORDER_BITS);
  }

  private int search(int[] words, int offset) {
    int low = bucketStarts[words[offset] >>> 24];
    int high = bucketStarts[(words[offset] >>> 24) + 1];
    // Ids are uniform, so interpolating lands within a few entries and spares most page faults.
    int probe = low + (int) (((long) (high - low) * (words[offset] & 0xffffff)) >>> 24);
    for (int step = 4; low < high; step = Math.min(step, 1 << 28) * 2) {
      int order = compare(words, offset, ids + (long) probe * stride);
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

  private int compare(int[] words, int offset, long position) {
    for (int i = 0; i < WORDS; i++) {
      int word = file.getInt(position + (long) i * Integer.BYTES);
      if (words[offset + i] != word) {
        return Integer.compareUnsigned(words[offset + i], word);
      }
    }
    return 0;
  }
}
