package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.ids.IdSequence;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Arrays;
import java.util.Objects;

/** The sorted ids of a pack index, multi-pack-index or commit-graph, with their fan-out table. */
public final class IdTable {
  private static final int BUCKETS = 256;

  public static final int FANOUT_BYTES = BUCKETS * Integer.BYTES;

  /**
   * A search for more than one in this many of a bucket's ids touches most of the bucket anyway.
   */
  private static final int DENSE_SHARE = 16;

  /** Fewer ids are found in blocks that stay in memory, for the next query to use. */
  private static final int MIN_WORTH_A_VISIT = 256;

  private final ObjectFormat format;
  private final int wordCount;
  private final FileData file;
  private final long ids;
  private final int stride;
  private final long fanout;
  private final int size;

  /** Throws {@link IndexOutOfBoundsException} if the table does not fit the file. */
  public IdTable(FileData file, ObjectFormat format, long fanout, long ids, int stride) {
    this.file = file;
    this.format = format;
    wordCount = Ids.wordCount(format);
    this.fanout = fanout;
    this.ids = ids;
    this.stride = stride;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      if (bucketStart(bucket + 1) < bucketStart(bucket)) {
        throw new IndexOutOfBoundsException("its fan-out table is out of order");
      }
    }
    size = bucketStart(BUCKETS);
    Objects.checkFromIndexSize(ids, (long) size * stride, file.size());
  }

  private int bucketStart(int bucket) {
    return bucket == 0 ? 0 : file.getInt(fanout + (bucket - 1L) * Integer.BYTES);
  }

  public int size() {
    return size;
  }

  /** The first eight bytes of an id. */
  public long leadingBytes(int position) {
    return file.getLong(ids + (long) position * stride);
  }

  public GitId get(int position) {
    return file.id(format, ids + (long) position * stride);
  }

  /** The position of {@code id}, or the complement of where it would stand. */
  public int search(GitId id) {
    int[] words = new int[wordCount];
    Ids.copyWords(id, words, 0);
    return search(words, 0);
  }

  /**
   * Like {@link #search(GitId)} for many ids. It goes through the table from front to back, so that
   * each part is fetched from memory or disk only once.
   */
  public int[] searchAll(IdSequence wanted) {
    int[] positions = new int[wanted.count()];
    if (positions.length < MIN_WORTH_A_VISIT) {
      searchAll(wanted, positions);
    } else {
      file.visit(
          positions.length,
          view -> new IdTable(view, format, fanout, ids, stride).searchAll(wanted, positions));
    }
    return positions;
  }

  private void searchAll(IdSequence wanted, int[] positions) {
    // An entry is an id that is searched for, then its index in the list.
    int entryInts = wordCount + 1;
    int[] sizes = new int[BUCKETS];
    for (int i = 0; i < wanted.count(); i++) {
      sizes[wanted.firstByte(i)]++;
    }

    int[][] entries = new int[BUCKETS][];
    Arrays.setAll(entries, bucket -> new int[sizes[bucket] * entryInts]);
    int[] filled = new int[BUCKETS];
    for (int i = 0; i < wanted.count(); i++) {
      int bucket = wanted.firstByte(i);
      int entry = filled[bucket]++ * entryInts;
      wanted.copy(i, entries[bucket], entry);
      entries[bucket][entry + wordCount] = i;
    }
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      searchBucket(bucket, entries[bucket], positions);
    }
  }

  /**
   * Searches for the entries of one bucket. The results are stored in a second loop, so that the
   * searches do not wait for those scattered writes.
   */
  private void searchBucket(int bucket, int[] entries, int[] positions) {
    int entryInts = wordCount + 1;
    int count = bucketStart(bucket + 1) - bucketStart(bucket);
    int[] cells = entries.length / entryInts > count / DENSE_SHARE ? finerFanout(bucket) : null;
    for (int entry = 0; entry < entries.length; entry += entryInts) {
      if (cells == null) {
        entries[entry] = search(entries, entry);
      } else {
        int cell = placeAmong(count, entries[entry]);
        entries[entry] = search(entries, entry, cells[cell], cells[cell], cells[cell + 1]);
      }
    }
    for (int entry = 0; entry < entries.length; entry += entryInts) {
      positions[entries[entry + wordCount]] = entries[entry];
    }
  }

  /** Cuts a bucket into as many cells as it has ids, and returns where each starts. */
  private int[] finerFanout(int bucket) {
    int count = bucketStart(bucket + 1) - bucketStart(bucket);
    int[] starts = new int[count + 2];
    starts[0] = bucketStart(bucket);
    for (int i = 0; i < count; i++) {
      starts[placeAmong(count, file.getInt(ids + (long) (starts[0] + i) * stride)) + 1]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    return starts;
  }

  /** Where an id would stand in a bucket of this size, if ids were spread quite evenly. */
  private static int placeAmong(int size, int firstWord) {
    return (int) (((long) size * (firstWord & 0xffffff)) >>> 24);
  }

  private int search(int[] words, int offset) {
    int low = bucketStart(words[offset] >>> 24);
    int high = bucketStart((words[offset] >>> 24) + 1);
    // An interpolated guess is within a few entries of the id, which spares most page faults.
    return search(words, offset, low, low + placeAmong(high - low, words[offset]), high);
  }

  private int search(int[] words, int offset, int from, int guess, int to) {
    int low = from;
    int high = to;
    int probe = guess;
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
    for (int i = 0; i < wordCount; i++) {
      int word = file.getInt(position + (long) i * Integer.BYTES);
      if (words[offset + i] != word) {
        return Integer.compareUnsigned(words[offset + i], word);
      }
    }
    return 0;
  }
}
