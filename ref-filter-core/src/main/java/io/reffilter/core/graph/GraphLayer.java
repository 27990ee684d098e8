package io.reffilter.core.graph;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.files.IdTable;
import io.reffilter.core.files.MappedFile;
import io.reffilter.core.text.RawText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** One commit-graph file, read in place. Positions are local to it, but parents are global. */
final class GraphLayer {
  static final int NO_PARENT = 0x70000000;

  private static final int SIGNATURE = 0x43475048;
  private static final int HEADER_BYTES = 8;
  private static final int CHUNK_ENTRY_BYTES = 12;
  private static final int ID_BYTES = Constants.OBJECT_ID_LENGTH;
  private static final int COMMIT_BYTES = ID_BYTES + 16;
  private static final long DATE_MASK = (1L << 34) - 1;

  /** Hashing a larger file would cost more than most queries; it is checked as it is read. */
  private static final int MAX_HASHED_BYTES = 256 << 10;

  private record Chunk(long start, long length) {}

  final IdTable ids;

  /** The number of commits in the layers below. */
  final int firstNode;

  private final MappedFile file;
  private final long commits;
  private final @Nullable Chunk dateOffsets;
  private final Chunk largeDateOffsets;
  private final Chunk extraEdges;

  GraphLayer(MappedFile file, List<GraphLayer> below) {
    this.file = file;
    if (file.getInt(0) != SIGNATURE || file.unsignedByte(4) != 1 || file.unsignedByte(5) != 1) {
      throw new DamagedGraphException("it is no SHA-1 commit-graph of version 1");
    }
    Map<String, Chunk> chunks = readChunks(file);
    Chunk none = new Chunk(0, 0);
    Chunk idChunk = chunks.getOrDefault("OIDL", none);
    ids =
        new IdTable(
            file, sized(chunks.get("OIDF"), IdTable.FANOUT_BYTES), idChunk.start(), ID_BYTES);
    sized(idChunk, (long) ids.size() * ID_BYTES);
    commits = sized(chunks.get("CDAT"), (long) ids.size() * COMMIT_BYTES);
    dateOffsets = chunks.get("GDA2");
    if (dateOffsets != null) {
      sized(dateOffsets, (long) ids.size() * Integer.BYTES);
    }
    largeDateOffsets = chunks.getOrDefault("GDO2", none);
    extraEdges = chunks.getOrDefault("EDGE", none);
    long bases = sized(chunks.getOrDefault("BASE", none), (long) below.size() * ID_BYTES);
    int commitsBelow = 0;
    for (int i = 0; i < below.size(); i++) {
      commitsBelow += below.get(i).ids.size();
      if (!file.objectId(bases + (long) i * ID_BYTES).equals(below.get(i).checksum())) {
        throw new DamagedGraphException("it belongs to another chain");
      }
    }
    firstNode = commitsBelow;
    if (file.size() <= MAX_HASHED_BYTES) {
      byte[] content = file.bytes(0, (int) file.size() - ID_BYTES);
      if (!ObjectId.fromRaw(Constants.newMessageDigest().digest(content)).equals(checksum())) {
        throw new DamagedGraphException("its checksum is wrong");
      }
    }
  }

  private static Map<String, Chunk> readChunks(MappedFile file) {
    Map<String, Chunk> chunks = new HashMap<>();
    for (int i = 0; i < file.unsignedByte(6); i++) {
      long entry = HEADER_BYTES + (long) i * CHUNK_ENTRY_BYTES;
      long start = file.getLong(entry + Integer.BYTES);
      long end = file.getLong(entry + CHUNK_ENTRY_BYTES + Integer.BYTES);
      if (start < 0 || end < start || end > file.size() - ID_BYTES) {
        throw new DamagedGraphException("it is cut short");
      }
      chunks.put(RawText.of(file.bytes(entry, Integer.BYTES)), new Chunk(start, end - start));
    }
    return chunks;
  }

  private static long sized(@Nullable Chunk chunk, long length) {
    if (chunk == null || chunk.length() != length) {
      throw new DamagedGraphException("a chunk is missing or has the wrong size");
    }
    return chunk.start();
  }

  private ObjectId checksum() {
    return file.objectId(file.size() - ID_BYTES);
  }

  private long field(int position, int offset) {
    return commits + (long) position * COMMIT_BYTES + ID_BYTES + offset;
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
    // The sign bit points to an octopus merge's further parents, and there marks the last one.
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

  int level(int position) {
    return file.getInt(field(position, 2 * Integer.BYTES)) >>> 2;
  }

  boolean hasCorrectedDates() {
    return dateOffsets != null;
  }

  long correctedDate(int position) {
    int offset = file.getInt(requireNonNull(dateOffsets).start() + (long) position * Integer.BYTES);
    return date(position)
        + (offset >= 0
            ? offset
            : file.getLong(element(largeDateOffsets, offset & Integer.MAX_VALUE, Long.BYTES)));
  }
}
