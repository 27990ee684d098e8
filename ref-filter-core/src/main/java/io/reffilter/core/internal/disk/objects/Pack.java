package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One version of a pack file and its index, which are read only when they are needed. Thread-safe.
 * Damage surfaces as {@link ReadFailure#damaged} or {@link IndexOutOfBoundsException}.
 */
final class Pack {
  private static final int INDEX_MAGIC = 0xff744f63;
  private static final int PACK_MAGIC = 0x5041434b;
  private static final int INDEX_HEADER_BYTES = 8;

  /** Where the index has its ids and their offsets. */
  private record Tables(IdTable ids, boolean version1, long offsets) {}

  /** A cache key for this pack, since a reference to the pack would keep its files mapped. */
  final Object identity = new Object();

  final ObjectFormat format;
  final FileData data;
  final FileData index;
  private final int idBytes;
  private final FileCache files;
  private volatile @Nullable Tables tables;
  private volatile boolean matchesIndex;
  private volatile @Nullable ReverseIndex reverse;

  Pack(FileData index, FileData data, ObjectFormat format, FileCache files) {
    this.format = format;
    idBytes = format.byteLength();
    this.index = index;
    this.data = data;
    this.files = files;
  }

  /**
   * This pack, read through a view that {@link FileData#visit} gave of its index or of its data.
   * Call {@link #checkMatchesIndex} first.
   */
  Pack through(FileData view) {
    if (view.equals(index) || view.equals(data)) {
      return this;
    }
    boolean isIndex = view.path().equals(index.path());
    Pack pack = new Pack(isIndex ? view : index, isIndex ? data : view, format, files);
    pack.tables = isIndex ? null : tables;
    pack.matchesIndex = true;
    return pack;
  }

  private Tables tables() {
    Tables known = tables;
    if (known == null) {
      try {
        known = readTables();
      } catch (IndexOutOfBoundsException e) {
        throw ReadFailure.damaged(index.path(), "its tables do not fit the file", e);
      }
      tables = known;
    }
    return known;
  }

  private Tables readTables() {
    if (index.getInt(0) != INDEX_MAGIC) {
      long offsets = IdTable.FANOUT_BYTES;
      return new Tables(
          new IdTable(index, format, 0, offsets + Integer.BYTES, Integer.BYTES + idBytes),
          true,
          offsets);
    }
    if (index.getInt(4) != 2) {
      throw ReadFailure.damaged(index.path(), "its version is unknown", null);
    }
    long idStart = INDEX_HEADER_BYTES + IdTable.FANOUT_BYTES;
    IdTable ids = new IdTable(index, format, INDEX_HEADER_BYTES, idStart, idBytes);
    long offsets = idStart + (long) ids.size() * (idBytes + Integer.BYTES);
    Objects.checkFromIndexSize(
        offsets, (long) ids.size() * Integer.BYTES + 2L * idBytes, index.size());
    return new Tables(ids, false, offsets);
  }

  IdTable ids() {
    return tables().ids();
  }

  long dataEnd() {
    return data.size() - idBytes;
  }

  /** Where the object starts in the pack, or -1. */
  long find(GitId id) {
    return startOf(ids().search(id));
  }

  void checkMatchesIndex() {
    if (!matchesIndex) {
      if (dataEnd() < Integer.BYTES
          || data.getInt(0) != PACK_MAGIC
          || !data.id(format, dataEnd()).equals(index.id(format, index.size() - 2L * idBytes))) {
        throw ReadFailure.damaged(data.path(), "it does not match its index", null);
      }
      matchesIndex = true;
    }
  }

  private long startOf(int position) {
    if (position < 0) {
      return -1;
    }
    checkMatchesIndex();
    return Objects.checkIndex(offset(position), dataEnd());
  }

  long offset(int position) {
    Tables at = tables();
    if (at.version1()) {
      return Integer.toUnsignedLong(
          index.getInt(at.offsets() + (long) position * (Integer.BYTES + idBytes)));
    }
    int small = index.getInt(at.offsets() + (long) position * Integer.BYTES);
    long largeOffsets = at.offsets() + (long) at.ids().size() * Integer.BYTES;
    return small >= 0
        ? small
        : index.getLong(largeOffsets + (long) (small & Integer.MAX_VALUE) * Long.BYTES);
  }

  ReverseIndex reverse(Runnable checkCancelled) {
    ReverseIndex known = reverse;
    if (known == null) {
      known = new ReverseIndex(this, files, checkCancelled);
      files.charge((long) ids().size() * Integer.BYTES);
      reverse = known;
    }
    return known;
  }
}
