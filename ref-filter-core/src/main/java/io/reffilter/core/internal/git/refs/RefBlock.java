package io.reffilter.core.internal.git.refs;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.ints.BigEndian;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ObjectFormat;
import java.util.Arrays;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@link #CAPACITY} refs in one array, which is filled once and then only read. An entry has
 * a byte of flags, the peeled id if one is known, the id, a symbolic ref's target after its length,
 * and the name.
 */
final class RefBlock {
  static final int CAPACITY = 4096;

  private static final int PACKED = 1;
  private static final int PEELED = 2;
  private static final int SYMBOLIC = 4;
  private static final int SETTLED = 8;

  final ObjectFormat format;
  private final int idBytes;
  private byte[] entries;

  /** Where each entry starts, and then where the last one ends. */
  private int[] starts;

  private int size;

  /** The refs that JGit gave, as far as they are at hand. They only spare converting back. */
  private @Nullable Ref @Nullable [] origins;

  /** A view of the finished entries. It is immutable, so threads may race to make it. */
  private @Nullable GitText text;

  private RefBlock(ObjectFormat format, byte[] entries, int[] starts, int size) {
    this.format = format;
    idBytes = format.byteLength();
    this.entries = entries;
    this.starts = starts;
    this.size = size;
  }

  static RefBlock first(ObjectFormat format) {
    return new RefBlock(format, new byte[0], new int[1], 0);
  }

  /** An empty block with room for slightly more bytes than this block holds. */
  RefBlock next() {
    return new RefBlock(
        format, new byte[starts[size] + starts[size] / 16], new int[CAPACITY + 1], 0);
  }

  /** The block that has the ref at {@code index}, where all but the last are full. */
  static RefBlock holding(RefBlock[] blocks, int index) {
    return blocks[index / CAPACITY];
  }

  static int rowOf(int index) {
    return index & (CAPACITY - 1);
  }

  /**
   * Copies the refs at these distinct indexes into new blocks. The source is read in order and the
   * copies are written out of order, since a processor waits for scattered reads but not writes.
   */
  static RefBlock[] select(RefBlock[] blocks, int size, int[] indexes) {
    int[] places = new int[size];
    Arrays.fill(places, -1);
    for (int place = 0; place < indexes.length; place++) {
      places[indexes[place]] = place;
    }
    int[] lengths = new int[indexes.length];
    for (int index = 0; index < size; index++) {
      if (places[index] >= 0) {
        lengths[places[index]] = holding(blocks, index).length(rowOf(index));
      }
    }
    RefBlock[] copies = new RefBlock[(indexes.length + CAPACITY - 1) / CAPACITY];
    for (int i = 0; i < copies.length; i++) {
      copies[i] = blank(blocks[0].format, lengths, i * CAPACITY);
    }
    int[] offsets = new int[size];
    for (int place = 0; place < indexes.length; place++) {
      offsets[indexes[place]] = holding(copies, place).starts[rowOf(place)];
    }
    for (int index = 0; index < size; index++) {
      if (places[index] >= 0) {
        RefBlock source = holding(blocks, index);
        int row = rowOf(index);
        System.arraycopy(
            source.entries,
            source.starts[row],
            holding(copies, places[index]).entries,
            offsets[index],
            source.length(row));
      }
    }
    return copies;
  }

  private static RefBlock blank(ObjectFormat format, int[] lengths, int first) {
    int size = Math.min(CAPACITY, lengths.length - first);
    int[] starts = new int[size + 1];
    for (int row = 0; row < size; row++) {
      starts[row + 1] = Math.addExact(starts[row], lengths[first + row]);
    }
    return new RefBlock(format, new byte[starts[size]], starts, size);
  }

  private int length(int row) {
    return starts[row + 1] - starts[row];
  }

  boolean isFull() {
    return size == CAPACITY;
  }

  void add(RefRecord ref) {
    GitId peeled = ref.peeled();
    String target = ref.target();
    int start = starts[size];
    int id = start + 1 + (peeled == null ? 0 : idBytes);
    int name = id + idBytes + (target == null ? 0 : Integer.BYTES + target.length());
    append(name - start + ref.name().length());
    entries[start] =
        (byte)
            ((ref.packed() ? PACKED : 0)
                | (ref.settled() ? SETTLED : 0)
                | (peeled == null ? 0 : PEELED)
                | (target == null ? 0 : SYMBOLIC));
    if (peeled != null) {
      write(peeled, start + 1);
    }
    write(ref.id(), id);
    if (target != null) {
      BigEndian.putInt(entries, id + idBytes, target.length());
      write(target, id + idBytes + Integer.BYTES);
    }
    write(ref.name(), name);
  }

  boolean addPackedLine(byte[] text, int id, int name, int end) {
    int start = starts[size];
    append(1 + idBytes + end - name);
    byte[] target = entries;
    if (Ids.decodeHex(text, id, target, start + 1, idBytes) <= 0) {
      size--;
      return false;
    }
    target[start] = PACKED;
    System.arraycopy(text, name, target, start + 1 + idBytes, end - name);
    return true;
  }

  void addSettled(Ref ref, byte[] name) {
    int start = starts[size];
    if (origins == null) {
      origins = new Ref[Math.min(starts.length, CAPACITY)];
    }
    if (size < origins.length) {
      origins[size] = ref;
    }
    append(1 + idBytes + name.length);
    entries[start] = SETTLED;
    requireNonNull(ref.getObjectId()).copyRawTo(entries, start + 1);
    System.arraycopy(name, 0, entries, start + 1 + idBytes, name.length);
  }

  /** Adds a ref of another block, which must not be symbolic, with {@code id} as its id. */
  void addAt(RefBlock source, int row, GitId id) {
    int start = starts[size];
    int name = source.nameStart(row);
    int nameLength = source.starts[row + 1] - name;
    append(1 + idBytes + nameLength);
    entries[start] = (byte) (source.isPacked(row) ? PACKED : 0);
    write(id, start + 1);
    System.arraycopy(source.entries, name, entries, start + 1 + idBytes, nameLength);
  }

  /** Copies up to {@code most} entries of another block from {@code row} on; returns how many. */
  int addSome(RefBlock source, int row, int most) {
    int count = Math.min(most, Math.min(source.size - row, CAPACITY - size));
    int from = source.starts[row];
    int length = source.starts[row + count] - from;
    int to = starts[size];
    if (to + length > entries.length) {
      entries = Arrays.copyOf(entries, Math.max(to + length, Ints.saturatedCast(2L * to)));
    }
    if (size + count >= starts.length) {
      starts = Arrays.copyOf(starts, Math.min(Math.max(size + count, 2 * size), CAPACITY) + 1);
    }
    System.arraycopy(source.entries, from, entries, to, length);
    for (int i = 1; i <= count; i++) {
      starts[size + i] = source.starts[row + i] - from + to;
    }
    size += count;
    return count;
  }

  long heapBytes() {
    return entries.length + (long) Integer.BYTES * starts.length;
  }

  /** Makes room for about this many more refs at once, which spares the copies of growing. */
  void expect(int count, int nameLength) {
    int refs = Math.min(count, CAPACITY - size);
    if (size + refs >= starts.length) {
      starts = Arrays.copyOf(starts, Math.min(Math.max(size + refs, 2 * size), CAPACITY) + 1);
      long bytes =
          starts[size] + (starts.length - size) * (1L + idBytes + Math.min(nameLength, 100));
      entries =
          Arrays.copyOf(entries, Math.max(entries.length, Ints.saturatedCast(bytes + bytes / 8)));
    }
  }

  /** Makes room for one more entry, and counts it. */
  private void append(int length) {
    int end = Math.addExact(starts[size], length);
    if (end > entries.length) {
      entries = Arrays.copyOf(entries, Ints.saturatedCast(2L * end));
    }
    if (++size == starts.length) {
      starts = Arrays.copyOf(starts, Math.min(size * 4, CAPACITY) + 1);
    }
    starts[size] = end;
  }

  @SuppressWarnings("deprecation") // Dropping each char's high byte is right for a raw string.
  private void write(String raw, int at) {
    raw.getBytes(0, raw.length(), entries, at);
  }

  private void write(GitId id, int at) {
    for (int word = 0; word < idBytes / Integer.BYTES; word++) {
      BigEndian.putInt(entries, at + word * Integer.BYTES, id.intAt(word));
    }
  }

  RefRecord get(int row) {
    return new RefRecord(
        name(row),
        id(row),
        has(row, SYMBOLIC)
            ? RawText.of(entries, idStart(row) + idBytes + Integer.BYTES, nameStart(row))
            : null,
        hasPeeled(row) ? peeledId(row) : null,
        has(row, PACKED),
        has(row, SETTLED));
  }

  String name(int row) {
    return RawText.of(entries, nameStart(row), starts[row + 1]);
  }

  private @Nullable Ref origin(int row) {
    return origins == null || row >= origins.length ? null : origins[row];
  }

  String displayName(int row) {
    Ref origin = origin(row);
    return origin != null
        ? origin.getName()
        : RawText.decode(entries, nameStart(row), starts[row + 1]);
  }

  GitText nameText(int row) {
    GitText all = text;
    if (all == null) {
      all = GitText.wrap(entries);
      text = all;
    }
    return all.slice(nameStart(row), starts[row + 1]);
  }

  GitId id(int row) {
    return GitId.of(format, entries, idStart(row));
  }

  ObjectId objectId(int row) {
    Ref origin = origin(row);
    return origin != null
        ? requireNonNull(origin.getObjectId())
        : ObjectId.fromRaw(entries, idStart(row));
  }

  GitId peeledId(int row) {
    return GitId.of(format, entries, starts[row] + 1);
  }

  boolean isSymbolic(int row) {
    return has(row, SYMBOLIC);
  }

  boolean isSettled(int row) {
    return has(row, SETTLED);
  }

  boolean isPacked(int row) {
    return has(row, PACKED);
  }

  boolean hasPeeled(int row) {
    return has(row, PEELED);
  }

  /** Copies the peeled id if one is known, and else the id. */
  void copyPeeledId(int row, int[] words, int offset) {
    for (int word = 0; word < idBytes / Integer.BYTES; word++) {
      words[offset + word] = BigEndian.getInt(entries, starts[row] + 1 + word * Integer.BYTES);
    }
  }

  int firstByteOfPeeledId(int row) {
    return entries[starts[row] + 1] & 0xff;
  }

  private boolean has(int row, int flag) {
    return (entries[starts[row]] & flag) != 0;
  }

  private int idStart(int row) {
    return starts[row] + 1 + (hasPeeled(row) ? idBytes : 0);
  }

  private int nameStart(int row) {
    int idEnd = idStart(row) + idBytes;
    return has(row, SYMBOLIC) ? idEnd + Integer.BYTES + BigEndian.getInt(entries, idEnd) : idEnd;
  }
}
