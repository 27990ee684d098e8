package io.reffilter.core.internal.disk.reftable;

import com.google.common.collect.AbstractIterator;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Iterator;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * One table of a reftable stack, searched in place for one query. JGit's reader is not used because
 * it is internal to JGit, and cannot give a name that is not UTF-8.
 */
final class Reftable {
  private static final int MAGIC = 0x52454654;
  private static final int FOOTER_FIELD_BYTES = 44;
  private static final int MAX_INDEX_LEVELS = 32;

  private final FileData file;
  private final ObjectFormat format;
  private final int headerBytes;
  private final int blockSize;
  private final long footer;
  private final long refIndex;
  private final long logs;
  private final long logIndex;
  private final Progress progress;

  Reftable(FileData file, ObjectFormat format, Progress progress) {
    this.format = format;
    this.progress = progress;
    this.file = file;
    int version = file.size() > Long.BYTES && file.getInt(0) == MAGIC ? file.unsignedByte(4) : 0;
    headerBytes = version == 1 ? 24 : 28;
    footer = file.size() - headerBytes - FOOTER_FIELD_BYTES;
    if ((version != 1 && version != 2) || footer < headerBytes || !hasIntactFooter(file, footer)) {
      throw new RepositoryException(
          file.path() + " is damaged, or is no reftable of version 1 or 2");
    }
    // Version 2 adds the hash function to the header.
    String hash = version == 1 ? "sha1" : RawText.of(file.bytes(headerBytes - 4, 4));
    if (!hash.equals(format.equals(ObjectFormat.SHA1) ? "sha1" : "s256")) {
      throw new RepositoryException(
          file.path() + " does not hold the " + format + " ids of its repository");
    }
    blockSize = file.getInt(4) & 0xffffff;
    refIndex = file.getLong(footer + headerBytes);
    logs = file.getLong(footer + headerBytes + 3 * Long.BYTES);
    logIndex = file.getLong(footer + headerBytes + 4 * Long.BYTES);
  }

  private static boolean hasIntactFooter(FileData file, long footer) {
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
    if (block + headerStart(block) >= footer) {
      return false;
    }
    int found = file.unsignedByte(block + headerStart(block));
    if ("riog".indexOf(found) < 0) {
      throw new IndexOutOfBoundsException("unknown block type " + found);
    }
    return found == type;
  }

  private int length(long block) {
    return file.getInt(block + headerStart(block)) & 0xffffff;
  }

  private ReftableBlock open(long block) {
    return new ReftableBlock(file.bytes(block, length(block)), headerStart(block));
  }

  /**
   * Blocks are either padded with zeros to a multiple of the block size, or follow each other
   * directly. Only an index may be larger than that size.
   */
  private long after(long block) {
    int length = length(block);
    boolean padded = blockSize > 0 && file.unsignedByte(block + length) == 0;
    return block + (padded ? length + Math.floorMod(-length, blockSize) : length);
  }

  /** The first block below an index that may hold {@code name} or a later name. */
  private long findBlock(long root, String name) {
    long block = root;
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
  SortedRefs scan(String prefix, String from) {
    return new SortedRefs() {
      private long position;
      private @Nullable ReftableBlock block;

      @Override
      protected @Nullable RefRecord advance() {
        try {
          while (true) {
            while (block == null || !block.nextKey()) {
              position = block == null ? findBlock(refIndex, from) : after(position);
              if (!isBlock(position, 'r')) {
                return null;
              }
              block = open(position);
              block.seekNear(from);
            }
            RefRecord ref = readRef(block);
            progress.step();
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

  private RefRecord readRef(ReftableBlock block) {
    block.varint(); // The update index: the order of the stack already says which record is newer.
    return switch (block.valueType()) {
      case 0 -> RefRecord.deleted(block.key());
      case 1 -> RefRecord.direct(block.key(), block.id(format));
      case 2 -> new RefRecord(block.key(), block.id(format), null, block.id(format), false);
      case 3 -> RefRecord.symbolic(block.key(), block.countedText());
      default -> throw new IndexOutOfBoundsException("unknown value type " + block.valueType());
    };
  }

  /** This table's log records of one ref. */
  Iterator<ReftableLog.Line> log(String name) {
    String prefix = name + '\0';
    return new AbstractIterator<>() {
      private long position = -1;
      private @Nullable ReftableBlock block;

      @Override
      protected ReftableLog.@Nullable Line computeNext() {
        try {
          while (true) {
            while (block == null || !block.nextKey()) {
              if (position < 0) {
                position = logIndex == 0 ? logs : findBlock(logIndex, prefix);
              }
              if (!isBlock(position, 'g')) {
                return endOfData();
              }
              block = inflateNext();
            }
            ReflogEntry entry = block.valueType() == 0 ? null : readLogEntry(block);
            progress.step();
            if (block.key().compareTo(prefix) >= 0) {
              return block.key().startsWith(prefix)
                  ? new ReftableLog.Line(block.key(), entry)
                  : endOfData();
            }
          }
        } catch (DataFormatException | IndexOutOfBoundsException e) {
          throw damaged(e);
        }
      }

      private ReftableBlock inflateNext() throws DataFormatException {
        int header = headerStart(position);
        int dataStart = header + ReftableBlock.HEADER_BYTES;
        byte[] inflated = new byte[length(position)];
        Inflater inflater = new Inflater();
        try {
          // Deflate's worst case is a little larger than its input; twice the size is ample.
          inflater.setInput(
              file.bytes(
                  position + dataStart,
                  (int) Math.min(file.size() - position - dataStart, 2L * inflated.length + 64)));
          int length = inflated.length - dataStart;
          if (inflater.inflate(inflated, dataStart, length) != length
              || inflater.inflate(new byte[1]) != 0
              || !inflater.finished()) {
            throw new DataFormatException("a log block has another length than it states");
          }
          position += dataStart + inflater.getBytesRead();
          return new ReftableBlock(inflated, header);
        } finally {
          inflater.end();
        }
      }
    };
  }

  private ReflogEntry readLogEntry(ReftableBlock block) {
    GitId oldId = block.id(format);
    GitId newId = block.id(format);
    String name = block.countedText();
    String email = block.countedText();
    long time = block.varint();
    String zoneBytes = block.text(2);
    // Git stores the digits of the zone, so that +0130 is 130.
    short zone = (short) (zoneBytes.charAt(0) << 8 | zoneBytes.charAt(1));
    String who = String.format(Locale.ROOT, "%s <%s> %d %+05d", name, email, time, zone);
    return new ReflogEntry(oldId, newId, time, who, RawText.trim(block.countedText()));
  }
}
