package io.reffilter.core.refs;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.MappedFile;
import io.reffilter.core.text.RawText;
import java.util.SortedMap;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * One table of a reftable stack, searched in place. Immutable. JGit's reader is internal to it, and
 * cannot give a name that is not UTF-8.
 */
public final class Reftable {
  private static final int MAGIC = 0x52454654;
  private static final int FOOTER_FIELD_BYTES = 44;
  private static final int MAX_INDEX_LEVELS = 32;

  private final MappedFile file;
  private final int headerBytes;
  private final int blockSize;
  private final long footer;
  private final long refIndex;
  private final long logs;

  public Reftable(MappedFile file) {
    this.file = file;
    int version = file.size() > Long.BYTES && file.getInt(0) == MAGIC ? file.unsignedByte(4) : 0;
    headerBytes = version == 1 ? 24 : 28;
    footer = file.size() - headerBytes - FOOTER_FIELD_BYTES;
    if ((version != 1 && version != 2) || footer < headerBytes || !hasIntactFooter(file, footer)) {
      throw new RepositoryException(
          file.path() + " is damaged, or is no reftable of version 1 or 2");
    }
    blockSize = file.getInt(4) & 0xffffff;
    refIndex = file.getLong(footer + headerBytes);
    logs = file.getLong(footer + headerBytes + 3 * Long.BYTES);
  }

  private static boolean hasIntactFooter(MappedFile file, long footer) {
    long checksum = file.size() - Integer.BYTES;
    CRC32 crc = new CRC32();
    crc.update(file.bytes(footer, (int) (checksum - footer)));
    return (int) crc.getValue() == file.getInt(checksum);
  }

  private RepositoryException damaged(Exception cause) {
    return new RepositoryException(file.path() + " is damaged", cause);
  }

  private int headerStart(long block) {
    return block == 0 ? headerBytes : 0;
  }

  private boolean isBlock(long block, char type) {
    return block + headerStart(block) < footer
        && file.unsignedByte(block + headerStart(block)) == type;
  }

  private int length(long block) {
    return file.getInt(block + headerStart(block)) & 0xffffff;
  }

  private ReftableBlock open(long block) {
    return new ReftableBlock(file.bytes(block, length(block)), headerStart(block));
  }

  /** Blocks are either padded with zeros to the block size, or follow each other directly. */
  private long after(long block) {
    int length = length(block);
    return block
        + (length < blockSize && file.unsignedByte(block + length) == 0 ? blockSize : length);
  }

  /** The first ref block that may hold {@code name} or a later name. */
  private long findBlock(String name) {
    long block = refIndex;
    for (int level = 0; level < MAX_INDEX_LEVELS && isBlock(block, 'i'); ) {
      ReftableBlock index = open(block);
      index.seekNear(name);
      long child = -1;
      while (child < 0 && index.nextKey()) {
        long position = index.varint();
        child = index.key().compareTo(name) >= 0 ? position : -1;
      }
      level += child < 0 ? 0 : 1;
      block = child < 0 ? after(block) : child;
    }
    return block;
  }

  /** Includes tombstones. */
  public SortedRefs scan(String prefix, String from) {
    return new SortedRefs() {
      private long position;
      private @Nullable ReftableBlock block;

      @Override
      @Nullable RefRecord advance() {
        try {
          while (true) {
            while (block == null || !block.nextKey()) {
              position = block == null ? findBlock(from) : after(position);
              if (!isBlock(position, 'r')) {
                return null;
              }
              block = open(position);
              block.seekNear(from);
            }
            RefRecord ref = readRef(block);
            if (ref.name().compareTo(from) >= 0) {
              return ref.name().startsWith(prefix) ? ref : null;
            }
          }
        } catch (IndexOutOfBoundsException e) {
          throw damaged(e);
        }
      }
    };
  }

  private static RefRecord readRef(ReftableBlock block) {
    block.varint(); // The update index: the order of the stack already says which record is newer.
    return switch (block.valueType()) {
      case 0 -> RefRecord.deleted(block.key());
      case 1 -> RefRecord.direct(block.key(), block.objectId());
      case 2 -> new RefRecord(block.key(), block.objectId(), null, block.objectId(), false);
      case 3 -> RefRecord.symbolic(block.key(), block.countedText());
      default -> throw new IndexOutOfBoundsException("unknown value type " + block.valueType());
    };
  }

  /**
   * Applies this table's log records of one ref to {@code entries}, whose keys sort the newest
   * first.
   */
  public void applyLog(String name, SortedMap<String, ReflogEntry> entries) {
    String prefix = name + '\0';
    Inflater inflater = new Inflater();
    try {
      long position = logs;
      while (isBlock(position, 'g')) {
        int dataStart = headerStart(position) + ReftableBlock.HEADER_BYTES;
        byte[] inflated = new byte[length(position)];
        inflater.reset();
        // Deflate's worst case is a little larger than its input; twice the size is ample.
        inflater.setInput(
            file.bytes(
                position + dataStart,
                (int) Math.min(file.size() - position - dataStart, 2L * inflated.length + 64)));
        inflater.inflate(inflated, dataStart, inflated.length - dataStart);
        ReftableBlock block = new ReftableBlock(inflated, headerStart(position));
        while (block.nextKey()) {
          ReflogEntry entry = block.valueType() == 0 ? null : readLogEntry(block);
          if (block.key().startsWith(prefix)) {
            entries.compute(block.key(), (key, older) -> entry);
          } else if (block.key().compareTo(prefix) > 0) {
            return;
          }
        }
        position += dataStart + inflater.getBytesRead();
      }
    } catch (DataFormatException | IndexOutOfBoundsException e) {
      throw damaged(e);
    } finally {
      inflater.end();
    }
  }

  private static ReflogEntry readLogEntry(ReftableBlock block) {
    ObjectId oldId = block.objectId();
    ObjectId newId = block.objectId();
    block.countedText(); // name
    block.countedText(); // email
    long time = block.varint();
    block.text(2); // time zone
    return new ReflogEntry(oldId, newId, time, RawText.trim(block.countedText()));
  }
}
