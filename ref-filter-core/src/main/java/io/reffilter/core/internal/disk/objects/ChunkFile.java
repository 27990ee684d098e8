package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.HashMap;
import java.util.Map;

/**
 * The table of contents of a commit-graph or a multi-pack-index, as gitformat-chunk(5) defines it.
 * Damage surfaces as {@link ReadFailure#damaged} or {@link IndexOutOfBoundsException}.
 */
public final class ChunkFile {
  private static final int ENTRY_BYTES = 12;

  /** The checksum of a larger file is not verified, as that would cost more than most queries. */
  private static final int MAX_HASHED_BYTES = 256 << 10;

  /** Where a chunk lies in the file. */
  public record Chunk(long start, long length) {}

  private final ObjectFormat format;
  private final FileData file;
  private final Map<String, Chunk> chunks = new HashMap<>();

  /** Both formats start with a signature, a version, a hash function and the count of chunks. */
  public ChunkFile(
      FileData file, ObjectFormat format, String signature, int newestVersion, int headerBytes) {
    this.file = file;
    this.format = format;
    int version = file.unsignedByte(4);
    if (!RawText.of(file.bytes(0, 4)).equals(signature) || version < 1 || version > newestVersion) {
      throw damaged("its signature or version is unknown");
    }
    if (file.unsignedByte(5) != (format.equals(ObjectFormat.SHA1) ? 1 : 2)) {
      throw damaged("it is for another hash function");
    }
    for (int i = 0; i < file.unsignedByte(6); i++) {
      long entry = headerBytes + (long) i * ENTRY_BYTES;
      long start = file.getLong(entry + Integer.BYTES);
      long end = file.getLong(entry + ENTRY_BYTES + Integer.BYTES);
      if (start < 0 || end < start || end > file.size() - format.byteLength()) {
        throw damaged("it is cut short");
      }
      chunks.put(RawText.of(file.bytes(entry, Integer.BYTES)), new Chunk(start, end - start));
    }
    if (file.size() <= MAX_HASHED_BYTES) {
      byte[] content = file.bytes(0, (int) file.size() - format.byteLength());
      if (!GitId.of(format, Ids.newDigest(format).digest(content), 0).equals(checksum())) {
        throw damaged("its checksum is wrong");
      }
    }
  }

  private RepositoryException damaged(String reason) {
    return ReadFailure.damaged(file.path(), reason, null);
  }

  public GitId checksum() {
    return file.id(format, file.size() - format.byteLength());
  }

  public boolean has(String name) {
    return chunks.containsKey(name);
  }

  /** An absent chunk is empty. */
  public Chunk get(String name) {
    return chunks.getOrDefault(name, new Chunk(0, 0));
  }

  /** The start of a chunk that must have this length. */
  public long startOf(String name, long length) {
    if (get(name).length() != length) {
      throw damaged("a chunk is missing or has the wrong size");
    }
    return get(name).start();
  }

  public IdTable ids() {
    IdTable ids =
        new IdTable(
            file,
            format,
            startOf("OIDF", IdTable.FANOUT_BYTES),
            get("OIDL").start(),
            format.byteLength());
    startOf("OIDL", (long) ids.size() * format.byteLength());
    return ids;
  }
}
