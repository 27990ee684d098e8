package io.reffilter.core.files;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A read-only, big-endian view of a file of any size. Thread-safe. A read outside the file throws
 * {@link IndexOutOfBoundsException}.
 */
public final class MappedFile {
  static final int SEGMENT_BITS = 30;

  /** Segments overlap by this much, so that no number straddles two. */
  static final int OVERLAP = Long.BYTES;

  private static final int SEGMENT_MASK = (1 << SEGMENT_BITS) - 1;

  private final Path path;
  private final ByteBuffer[] segments;
  private final ByteBuffer first;
  private final long size;

  MappedFile(Path path, ByteBuffer[] segments, long size) {
    this.path = path;
    this.segments = segments;
    this.first = segments[0];
    this.size = size;
  }

  /** A view of bytes in memory, which messages call {@code path}. */
  public static MappedFile of(Path path, byte[] content) {
    return new MappedFile(path, new ByteBuffer[] {ByteBuffer.wrap(content)}, content.length);
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  private ByteBuffer segment(long position) {
    long index = position >>> SEGMENT_BITS;
    return index == 0 ? first : segments[(int) Math.min(index, segments.length)];
  }

  public int unsignedByte(long position) {
    return segment(position).get((int) position & SEGMENT_MASK) & 0xff;
  }

  public int getInt(long position) {
    return segment(position).getInt((int) position & SEGMENT_MASK);
  }

  public long getLong(long position) {
    return segment(position).getLong((int) position & SEGMENT_MASK);
  }

  public ObjectId objectId(long position) {
    return new ObjectId(
        getInt(position),
        getInt(position + 4),
        getInt(position + 8),
        getInt(position + 12),
        getInt(position + 16));
  }

  public byte[] bytes(long position, int length) {
    Objects.checkFromIndexSize(position, length, size);
    byte[] bytes = new byte[length];
    copy(position, bytes, length);
    return bytes;
  }

  public void copy(long position, byte[] target, int length) {
    for (int done = 0; done < length; ) {
      int offset = (int) (position + done) & SEGMENT_MASK;
      int count = Math.min(length - done, SEGMENT_MASK + 1 - offset);
      segment(position + done).get(offset, target, done, count);
      done += count;
    }
  }
}
