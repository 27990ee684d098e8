package io.reffilter.core.internal.base.ids;

import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** Numbers object ids from 0 in the order they are added, in flat arrays. */
public final class IdNumbering {
  public final ObjectFormat format;
  private final int wordCount;
  private final int[] scratch;
  private int[] words;
  private int size;

  /** Open addressing; an entry is a number plus one. */
  private int[] table = new int[32];

  /** Random, so that nobody can craft ids that pile up in one place of the table. */
  private final int seed = ThreadLocalRandom.current().nextInt() | 1;

  public IdNumbering(ObjectFormat format) {
    this.format = format;
    wordCount = Ids.wordCount(format);
    scratch = new int[wordCount];
    words = new int[4 * wordCount];
  }

  public int size() {
    return size;
  }

  public int[] words() {
    return words;
  }

  public GitId get(int number) {
    return Ids.ofWords(format, words(), number * wordCount);
  }

  /** -1 if the id was never added. */
  public int find(GitId id) {
    Ids.copyWords(id, scratch, 0);
    return find(scratch);
  }

  /** Like {@link #find(GitId)}, for the words of an id. */
  public int find(int[] id) {
    return table[slotOf(id, 0)] - 1;
  }

  /** Adds the id unless it is there already, and returns its number. */
  public int add(GitId id) {
    Ids.copyWords(id, scratch, 0);
    int slot = slotOf(scratch, 0);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    if (size * wordCount == words.length) {
      words = Arrays.copyOf(words, Math.multiplyExact(2, words.length));
    }
    System.arraycopy(scratch, 0, words, size++ * wordCount, wordCount);
    table[slot] = size();
    if (size() * 2 > table.length) {
      table = new int[table.length * 4];
      for (int number = 0; number < size(); number++) {
        table[slotOf(words(), number * wordCount)] = number + 1;
      }
    }
    return size() - 1;
  }

  private int slotOf(int[] id, int offset) {
    int mask = table.length - 1;
    int slot = ((id[offset] + id[offset + 1]) * seed) >>> Integer.numberOfLeadingZeros(mask);
    while (table[slot] != 0) {
      int start = (table[slot] - 1) * wordCount;
      if (Arrays.equals(words(), start, start + wordCount, id, offset, offset + wordCount)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  public long bytes() {
    return ((long) words().length + table.length) * Integer.BYTES;
  }
}
