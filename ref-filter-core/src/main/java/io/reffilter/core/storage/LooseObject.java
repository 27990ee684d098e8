package io.reffilter.core.storage;

import com.google.common.io.ByteStreams;
import com.google.common.primitives.Longs;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.Failures;
import io.reffilter.core.values.ObjectType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * An object in a file of its own.
 *
 * @param start the part of the content that was asked for
 */
record LooseObject(RawObject start, long size, long diskSize) {
  private static final int MAX_HEADER_BYTES = 32;

  /** Null if there is no such file. */
  static @Nullable LooseObject read(Path file, int wanted, int limit) {
    try (SeekableByteChannel channel = Files.newByteChannel(file);
        InputStream in = new InflaterInputStream(Channels.newInputStream(channel))) {
      StringBuilder header = new StringBuilder();
      for (int c = in.read(); c > 0 && header.length() < MAX_HEADER_BYTES; c = in.read()) {
        header.append((char) c);
      }
      Long size = Longs.tryParse(header.substring(header.indexOf(" ") + 1));
      for (ObjectType type : ObjectType.values()) {
        if (size != null && size >= 0 && header.indexOf(type + " ") == 0) {
          byte[] content = new byte[RawObject.checkedLength(size, wanted, limit)];
          ByteStreams.readFully(in, content);
          return new LooseObject(new RawObject(type, content), size, channel.size());
        }
      }
      throw new RepositoryException(file + " is damaged: it has no object header");
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
  }
}
