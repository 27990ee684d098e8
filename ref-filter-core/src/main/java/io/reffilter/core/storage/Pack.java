package io.reffilter.core.storage;

import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.IdTable;
import io.reffilter.core.files.MappedFile;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.text.RawText;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A pack file and its index. Thread-safe. Damage surfaces as {@link IndexOutOfBoundsException}. */
final class Pack {
  private static final int INDEX_MAGIC = 0xff744f63;
  private static final int PACK_MAGIC = 0x5041434b;
  private static final int INDEX_HEADER_BYTES = 8;
  private static final int VERSION_1_ENTRY_BYTES = Integer.BYTES + Constants.OBJECT_ID_LENGTH;

  /** Stands for this pack where holding on to it would keep its files mapped. */
  final Object identity = new Object();

  final MappedFile data;
  final IdTable ids;
  private final MappedFile index;
  private final boolean version1;
  private final long offsets;
  private int @Nullable [] positionsByOffset;

  Pack(MappedFile index, MappedFile data) {
    this.index = index;
    this.data = data;
    version1 = index.getInt(0) != INDEX_MAGIC;
    if (version1) {
      offsets = IdTable.FANOUT_BYTES;
      ids = new IdTable(index, 0, offsets + Integer.BYTES, VERSION_1_ENTRY_BYTES);
    } else {
      long idStart = INDEX_HEADER_BYTES + IdTable.FANOUT_BYTES;
      ids = new IdTable(index, INDEX_HEADER_BYTES, idStart, Constants.OBJECT_ID_LENGTH);
      offsets = idStart + (long) ids.size() * (Constants.OBJECT_ID_LENGTH + Integer.BYTES);
    }
    ObjectId checksum = index.objectId(index.size() - 2L * Constants.OBJECT_ID_LENGTH);
    if ((!version1 && index.getInt(4) != 2)
        || data.getInt(0) != PACK_MAGIC
        || !data.objectId(dataEnd()).equals(checksum)) {
      throw new IndexOutOfBoundsException("the index does not match the pack");
    }
  }

  private long dataEnd() {
    return data.size() - Constants.OBJECT_ID_LENGTH;
  }

  /** Where the object starts in the pack, or -1. */
  long find(ObjectId id) {
    int position = ids.search(id);
    return position < 0 ? -1 : offset(position);
  }

  private long offset(int position) {
    if (version1) {
      return Integer.toUnsignedLong(
          index.getInt(offsets + (long) position * VERSION_1_ENTRY_BYTES));
    }
    int small = index.getInt(offsets + (long) position * Integer.BYTES);
    long largeOffsets = offsets + (long) ids.size() * Integer.BYTES;
    return small >= 0
        ? small
        : index.getLong(largeOffsets + (long) (small & Integer.MAX_VALUE) * Long.BYTES);
  }

  ObjectId idAt(long offset) {
    return ids.get(positionsByOffset()[rank(offset)]);
  }

  long entryLength(long offset) {
    int next = rank(offset) + 1;
    return (next < ids.size() ? offset(positionsByOffset()[next]) : dataEnd()) - offset;
  }

  private int rank(long offset) {
    int[] positions = positionsByOffset();
    int low = 0;
    for (int high = positions.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (offset(positions[middle]) < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private synchronized int[] positionsByOffset() {
    if (positionsByOffset == null) {
      int[] stored = readReverseIndex();
      positionsByOffset = stored != null ? stored : sortByOffset();
    }
    return positionsByOffset;
  }

  private int @Nullable [] readReverseIndex() {
    String name = RawText.withoutSuffix(RawPaths.toRaw(data.path()), ".pack") + ".rev";
    byte[] content = FileReads.bytes(RawPaths.resolve(data.path(), name));
    int headerBytes = 3 * Integer.BYTES;
    if (content == null
        || content.length
            != headerBytes + (long) ids.size() * Integer.BYTES + 2 * Constants.OBJECT_ID_LENGTH) {
      return null;
    }
    int[] positions = new int[ids.size()];
    ByteBuffer.wrap(content).position(headerBytes).asIntBuffer().get(positions);
    return positions;
  }

  private int[] sortByOffset() {
    long[] sorted = new long[ids.size()];
    Arrays.setAll(sorted, this::offset);
    Arrays.sort(sorted);
    int[] positions = new int[sorted.length];
    for (int position = 0; position < positions.length; position++) {
      positions[Arrays.binarySearch(sorted, offset(position))] = position;
    }
    return positions;
  }
}
