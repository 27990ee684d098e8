package io.reffilter.core.internal.disk.objects;

import com.google.common.primitives.Longs;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.ObjectType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/**
 * An object in a file of its own.
 *
 * @param start the part of the content that was asked for
 */
record LooseObject(RawObject start, long size, long diskSize) {
  private static final int MAX_HEADER_BYTES = 32;

  /**
   * Null if there is no such file. A large object of which no content is wanted is not checked
   * beyond its header.
   */
  static @Nullable LooseObject read(
      Path file, int wanted, int limit, ZlibStream zlib, Runnable checkCancelled) {
    BasicFileAttributes attributes = FileReads.attributes(file);
    if (attributes == null) {
      return null;
    }
    if (!FileReads.isFile(file, attributes)) {
      throw FileReads.notRegular(file);
    }
    return FileReads.open(
        file,
        channel -> {
          try {
            return read(channel, wanted, limit, zlib, checkCancelled);
          } catch (DataFormatException e) {
            throw ReadFailure.damaged(file, String.valueOf(e.getMessage()), e);
          }
        });
  }

  private static LooseObject read(
      SeekableByteChannel channel, int wanted, int limit, ZlibStream zlib, Runnable checkCancelled)
      throws IOException, DataFormatException {
    ZlibStream.Source source = (buffer, length) -> channel.read(ByteBuffer.wrap(buffer, 0, length));
    long diskSize = channel.size();
    zlib.reset();
    byte[] header = new byte[MAX_HEADER_BYTES];
    int end = 0;
    while (zlib.read(source, header, end, 1, diskSize) == 0 || header[end] != 0) {
      if (++end == header.length) {
        throw new DataFormatException("it has no object header");
      }
    }
    String text = RawText.of(header, 0, end);
    Long size = Longs.tryParse(text.substring(text.indexOf(' ') + 1));
    for (ObjectType type : ObjectType.values()) {
      if (size != null && size >= 0 && text.equals(type + " " + size)) {
        byte[] content = new byte[0];
        if (wanted > 0 || size <= RawObject.SMALL_BYTES) {
          int kept = RawObject.checkedLength(size, wanted, limit);
          content = zlib.finish(source, size, kept, checkCancelled);
          if (zlib.bytesRead() != diskSize) {
            throw new DataFormatException("something follows its data");
          }
        }
        return new LooseObject(new RawObject(type, content), size, diskSize);
      }
    }
    throw new DataFormatException("it has no object header");
  }
}
