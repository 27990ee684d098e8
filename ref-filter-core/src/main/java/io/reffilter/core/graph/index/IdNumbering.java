package io.reffilter.core.graph.index;

import io.reffilter.core.graph.ints.IntList;
import io.reffilter.core.ids.Ids;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** Numbers object ids from 0 in the order they are added, in flat arrays. */
final class IdNumbering {
  final ObjectFormat format;
  private final int wordCount;
  private final IntList words = new IntList();
  private final int[] wanted;

  /** Open addressing; an entry is a number plus one. */
  private int[] table = new int[32];

  /** Keeps ids that were made to share their first bytes from piling up in one place. */
  private final int seed = ThreadLocalRandom.current().nextInt() | 1;

  IdNumbering(ObjectFormat format) {
    this.format = format;
    wordCount = Ids.wordCount(format);
    wanted = new int[wordCount];
  }

  int size() {
    return words.size() / wordCount;
  }

  int[] words() {
    return words.backingArray();
  }

  GitId get(int number) {
    return Ids.ofWords(format, words(), number * wordCount);
  }

  /** -1 if the id was never added. */
  int find(GitId id) {
    Ids.copyWords(id, wanted, 0);
    return table[slotOf(wanted, 0)] - 1;
  }

  /** The id's number, old or new. */
  int add(GitId id) {
    Ids.copyWords(id, wanted, 0);
    int slot = slotOf(wanted, 0);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    for (int word : wanted) {
      words.add(word);
    }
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

  long bytes() {
    return ((long) words().length + table.length) * Integer.BYTES;
  }
}
