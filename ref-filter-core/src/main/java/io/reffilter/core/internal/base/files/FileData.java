package io.reffilter.core.internal.base.files;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.base.ints.BigEndian;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A read-only, big-endian view of one version of a file of any size. Thread-safe. The bytes come
 * from a mapping if there is one, and else from blocks that {@link FileCache} reads on demand.
 *
 * <p>A read outside the file throws {@link IndexOutOfBoundsException}. One that needs the disk
 * after the file has changed throws {@link ReadFailure#changed}.
 */
public final class FileData {
  static final int SEGMENT_BITS = 30;

  /** Segments overlap by this much, so that no number straddles two. */
  static final int OVERLAP = Long.BYTES;

  static final int BLOCK_BITS = 14;
  static final int BLOCK_BYTES = 1 << BLOCK_BITS;

  private static final int SPARSE_BLOCK_BITS = 11;
  private static final int SEGMENT_MASK = (1 << SEGMENT_BITS) - 1;

  /** How long the bytes that were read stay in memory. */
  public enum Retention {
    /** Old blocks are dropped to make room for new ones. For files that a query reads little of. */
    PASSING,
    /** Blocks stay once they are read. For a file that a query jumps about in. */
    RESIDENT,
    /** All of the file stays readable, even after it is replaced or deleted. */
    PINNED
  }

  final Retention retention;
  private final Path path;
  private final long size;
  private final FileStamp stamp;
  private final FileCache cache;
  private volatile ByteBuffer @Nullable [] segments;

  /** The first segment, which for most files is the only one. */
  private volatile @Nullable ByteBuffer first;

  private volatile @Nullable AtomicReferenceArray<byte @Nullable []> blocks;
  private volatile long heapBytes;

  /** Set in a view that {@link #visit} hands out. */
  private @Nullable OpenBlocks open;

  FileData(Path path, FileStamp stamp, long size, Retention retention, FileCache cache) {
    this.path = path;
    this.stamp = stamp;
    this.size = size;
    this.retention = retention;
    this.cache = cache;
  }

  /** The same version of the file with other bytes, such as its lines in another order. */
  public FileData withContent(byte[] content) {
    FileData copy = new FileData(path, stamp, content.length, Retention.PINNED, cache);
    copy.setSegments(new ByteBuffer[] {ByteBuffer.wrap(content)});
    copy.heapBytes = content.length;
    return copy;
  }

  /**
   * Runs {@code visitor} on a view of this file, for one thread that reads a few bytes at many
   * places. Without a mapping, the file is opened once for all of them, and nothing is kept. The
   * visitor may run again if a read fails.
   *
   * @param places about how many places the whole job reads, which decides how much to read at each
   */
  public void visit(int places, Consumer<FileData> visitor) {
    if (segments != null || cache.tryToMap(this)) {
      visitor.accept(this);
      return;
    }
    int bits = size / places > BLOCK_BYTES ? SPARSE_BLOCK_BITS : BLOCK_BITS;
    Boolean done =
        FileReads.open(
            path,
            channel -> {
              FileData view = new FileData(path, stamp, size, retention, cache);
              view.open = new OpenBlocks(channel, size, bits);
              try {
                visitor.accept(view);
              } catch (UncheckedIOException e) {
                throw requireNonNull(e.getCause());
              }
              return true;
            });
    if (done == null || !isCurrent(FileStamp.of(path))) {
      throw ReadFailure.changed(path);
    }
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  FileStamp stamp() {
    return stamp;
  }

  /** The heap that this file keeps, not counting {@link Retention#PASSING} blocks. */
  public long heapBytes() {
    return heapBytes;
  }

  /**
   * Whether this is still the version of the file that is stamped {@code now}. Git never writes
   * packs and their indexes in place, so for them an equal stamp is enough, even one that has not
   * settled.
   */
  public boolean isCurrent(@Nullable FileStamp now) {
    return stamp.equals(now);
  }

  /** Whether this view and {@code other} are both copies on the heap, with equal bytes. */
  public boolean isCopyOf(FileData other) {
    return heapBytes == size && other.heapBytes == size && Arrays.equals(segments, other.segments);
  }

  boolean isMapped() {
    ByteBuffer[] known = segments;
    return known != null && known[0].isDirect();
  }

  synchronized void setSegments(ByteBuffer @Nullable [] all) {
    segments = all;
    first = all == null ? null : all[0];
  }

  synchronized void putBlock(int index, byte @Nullable [] block) {
    AtomicReferenceArray<byte @Nullable []> table = blocks;
    if (table == null) {
      table = new AtomicReferenceArray<>((int) (size >>> BLOCK_BITS) + 1);
      blocks = table;
      cache.charge((long) Integer.BYTES * table.length());
    }
    if (table.getAndSet(index, block) == null && block != null && retention != Retention.PASSING) {
      heapBytes += block.length;
    }
  }

  private int blockMask() {
    return open == null ? BLOCK_BYTES - 1 : (1 << open.bits) - 1;
  }

  private byte[] blockAt(long position) {
    if (open != null) {
      return open.blockAt(Objects.checkIndex(position, size));
    }
    int index = (int) (Objects.checkIndex(position, size) >>> BLOCK_BITS);
    AtomicReferenceArray<byte @Nullable []> table = blocks;
    byte[] block = table == null ? null : table.get(index);
    return block != null ? block : cache.load(this, index);
  }

  private static ByteBuffer segmentAt(ByteBuffer[] all, long position) {
    return all[(int) Math.min(position >>> SEGMENT_BITS, all.length)];
  }

  public int unsignedByte(long position) {
    ByteBuffer near = first;
    return (near != null && position >>> SEGMENT_BITS == 0
            ? near.get((int) position)
            : farByte(position))
        & 0xff;
  }

  public int getInt(long position) {
    ByteBuffer near = first;
    return near != null && position >>> SEGMENT_BITS == 0
        ? near.getInt((int) position)
        : farInt(position);
  }

  public long getLong(long position) {
    ByteBuffer near = first;
    return near != null && position >>> SEGMENT_BITS == 0
        ? near.getLong((int) position)
        : (long) farInt(position) << Integer.SIZE
            | Integer.toUnsignedLong(farInt(position + Integer.BYTES));
  }

  private byte farByte(long position) {
    ByteBuffer[] all = segments;
    return all != null
        ? segmentAt(all, position).get((int) position & SEGMENT_MASK)
        : blockAt(position)[(int) position & blockMask()];
  }

  private int farInt(long position) {
    ByteBuffer[] all = segments;
    if (all != null) {
      return segmentAt(all, position).getInt((int) position & SEGMENT_MASK);
    }
    int offset = (int) position & blockMask();
    return offset <= blockMask() + 1 - Integer.BYTES
        ? BigEndian.getInt(blockAt(position), offset)
        : BigEndian.getInt(bytes(position, Integer.BYTES), 0);
  }

  public GitId id(ObjectFormat format, long position) {
    return GitId.of(format, bytes(position, format.byteLength()), 0);
  }

  public byte[] bytes(long position, int length) {
    Objects.checkFromIndexSize(position, length, size);
    byte[] bytes = new byte[length];
    copy(position, bytes, length);
    return bytes;
  }

  public void copy(long position, byte[] target, int length) {
    Objects.checkFromIndexSize(position, length, size);
    for (int done = 0, count; done < length; done += count) {
      long at = position + done;
      ByteBuffer[] all = segments;
      int mask = all != null ? SEGMENT_MASK : blockMask();
      int offset = (int) at & mask;
      count = Math.min(length - done, mask + 1 - offset);
      if (all != null) {
        segmentAt(all, at).get(offset, target, done, count);
      } else {
        System.arraycopy(blockAt(at), offset, target, done, count);
      }
    }
  }
}
