package io.reffilter.core.internal.disk.graph;

import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.disk.objects.ChunkFile;
import io.reffilter.core.internal.disk.objects.ChunkFile.Chunk;
import io.reffilter.core.internal.disk.objects.IdTable;
import io.reffilter.core.internal.git.storage.DamagedGraphException;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.List;

/** One commit-graph file, read in place. It takes positions, but returns parents as nodes. */
final class GraphLayer {
  static final int NO_PARENT = 0x70000000;

  private static final int HEADER_BYTES = 8;

  /** The bytes that follow the tree's id in a commit's record: two parents, level and date. */
  private static final int FIELD_BYTES = 16;

  private static final long DATE_MASK = (1L << 34) - 1;

  final IdTable ids;
  final FileData file;

  /** The number of commits in the layers below. */
  final int firstNode;

  private final int idBytes;
  private final GitId checksum;
  private final long commits;

  /** Where the offsets of corrected dates start, or -1 if the file has none. */
  private final long dateOffsets;

  private final Chunk largeDateOffsets;
  private final Chunk extraEdges;

  GraphLayer(FileData file, ObjectFormat format, List<GraphLayer> below) {
    idBytes = format.byteLength();
    this.file = file;
    ChunkFile chunks = new ChunkFile(file, format, "CGPH", 1, HEADER_BYTES);
    checksum = chunks.checksum();
    ids = chunks.ids();
    commits = chunks.startOf("CDAT", (long) ids.size() * (idBytes + FIELD_BYTES));
    dateOffsets =
        chunks.has("GDA2") ? chunks.startOf("GDA2", (long) ids.size() * Integer.BYTES) : -1;
    largeDateOffsets = chunks.get("GDO2");
    extraEdges = chunks.get("EDGE");
    long bases = chunks.startOf("BASE", (long) below.size() * idBytes);
    int commitsBelow = 0;
    for (int i = 0; i < below.size(); i++) {
      commitsBelow += below.get(i).ids.size();
      if (!file.id(format, bases + (long) i * idBytes).equals(below.get(i).checksum)) {
        throw ReadFailure.damaged(file.path(), "it belongs to another chain", null);
      }
    }
    firstNode = commitsBelow;
  }

  private long field(int position, int offset) {
    return commits + (long) position * (idBytes + FIELD_BYTES) + idBytes + offset;
  }

  /** Appends the parents to {@code out}. */
  void addParents(int position, IntList out) {
    int first = file.getInt(field(position, 0));
    int second = file.getInt(field(position, Integer.BYTES));
    if (first == NO_PARENT) {
      return;
    }
    out.add(checked(first));
    if (second >= 0) {
      if (second != NO_PARENT) {
        out.add(checked(second));
      }
      return;
    }
    // If the second parent has its sign bit set, its other bits index the list of an octopus
    // merge's further parents. In that list, the sign bit marks the last parent.
    for (int edge = second & Integer.MAX_VALUE, parent = 0; parent >= 0; edge++) {
      parent = file.getInt(element(extraEdges, edge, Integer.BYTES));
      out.add(checked(parent & Integer.MAX_VALUE));
    }
  }

  private int checked(int node) {
    if (node < 0 || node >= firstNode + ids.size()) {
      throw new DamagedGraphException("a parent is out of range");
    }
    return node;
  }

  private static long element(Chunk chunk, int index, int width) {
    if (index < 0 || (index + 1L) * width > chunk.length()) {
      throw new DamagedGraphException("an index is out of range");
    }
    return chunk.start() + (long) index * width;
  }

  long date(int position) {
    return file.getLong(field(position, 2 * Integer.BYTES)) & DATE_MASK;
  }

  /**
   * Whether the stored date is the whole date. The file keeps only 34 bits of it, but a corrected
   * date is never less than the true one, so a small corrected date shows that no bits were lost. A
   * truncated date also needs a large offset, so the check is skipped if the file has none.
   */
  boolean hasWholeDate(int position) {
    return hasCorrectedDates()
        && (largeDateOffsets.length() == 0
            || correctedDate(position) >>> Long.bitCount(DATE_MASK) == 0);
  }

  int level(int position) {
    return file.getInt(field(position, 2 * Integer.BYTES)) >>> 2;
  }

  boolean hasCorrectedDates() {
    return dateOffsets >= 0;
  }

  long correctedDate(int position) {
    int offset = file.getInt(dateOffsets + (long) position * Integer.BYTES);
    return date(position)
        + (offset >= 0
            ? offset
            : file.getLong(element(largeDateOffsets, offset & Integer.MAX_VALUE, Long.BYTES)));
  }
}
