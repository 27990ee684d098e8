package io.reffilter.core.internal.base.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The basic reads of the file system. Each gives the content, finds the file absent, or throws.
 * Only "no such file" and "not a directory" count as absent. No descriptor outlasts a call.
 */
public final class FileReads {
  /** The limit for files that are loaded whole, such as config files and lists of alternates. */
  private static final int MAX_WHOLE_FILE_BYTES = 64 << 20;

  private static final int MAX_NAME_BYTES = 255;

  private FileReads() {}

  /** A call to the file system. */
  interface Access<T> {
    @Nullable T run() throws IOException;
  }

  /** What to do with an open file. */
  public interface Use<T> {
    @Nullable T with(SeekableByteChannel channel) throws IOException;
  }

  /** Null if {@code path} is absent. */
  static <T> @Nullable T attempt(Path path, Access<T> access) {
    try {
      return access.run();
    } catch (NoSuchFileException | NotDirectoryException absent) {
      return null;
    } catch (IOException e) {
      if (e.getClass() == FileSystemException.class && cannotExist(path)) {
        return null;
      }
      throw ReadFailure.unreadable(path, e);
    }
  }

  /**
   * Whether a name in the path is too long, or a parent is missing or no directory. Java reports
   * these causes only in a message that depends on the locale, so the path itself is examined.
   */
  private static boolean cannotExist(Path path) {
    for (Path child = path, parent = path.toAbsolutePath().getParent();
        parent != null;
        child = parent, parent = parent.getParent()) {
      if (RawPaths.rawFileName(child).length() > MAX_NAME_BYTES) {
        return true;
      }
      try {
        return !Files.readAttributes(parent, BasicFileAttributes.class).isDirectory();
      } catch (NoSuchFileException absent) {
        return true;
      } catch (IOException e) {
        // The cause may lie further up.
      }
    }
    return false;
  }

  /** Null if there is no such file. */
  public static @Nullable BasicFileAttributes attributes(Path path, LinkOption... options) {
    return attempt(path, () -> Files.readAttributes(path, BasicFileAttributes.class, options));
  }

  public static boolean exists(Path path, LinkOption... options) {
    return attributes(path, options) != null;
  }

  public static boolean isDirectory(Path path) {
    BasicFileAttributes attributes = attributes(path);
    return attributes != null && attributes.isDirectory();
  }

  public static boolean isRegularFile(Path path) {
    BasicFileAttributes attributes = attributes(path);
    return attributes != null && attributes.isRegularFile();
  }

  public static boolean isSymbolicLink(Path path) {
    BasicFileAttributes attributes = attributes(path, NOFOLLOW_LINKS);
    return attributes != null && attributes.isSymbolicLink();
  }

  /** What a symbolic link holds; null if it is gone. */
  public static @Nullable Path linkTarget(Path link) {
    return attempt(link, () -> Files.readSymbolicLink(link));
  }

  /** Tells one mounted file system from another; null where the system does not say. */
  public static @Nullable Object device(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix")
        ? attempt(path, () -> Files.getAttribute(path, "unix:dev"))
        : null;
  }

  /** Resolves symbolic links as far as the path exists. */
  public static Path realPath(Path path) {
    Path real = attempt(path, path::toRealPath);
    if (real != null) {
      return real;
    }
    Path parent = path.toAbsolutePath().getParent();
    Path name = path.getFileName();
    return parent == null || name == null ? path : realPath(parent).resolve(name).normalize();
  }

  /** Runs {@code use} on the open file, which must not be a pipe; null if the file is absent. */
  public static <T> @Nullable T open(Path file, Use<T> use) {
    return attempt(
        file,
        () -> {
          try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            return use.with(channel);
          }
        });
  }

  /** The bytes from {@code position} on: {@code length} of them, or fewer if the file ends. */
  public static byte[] read(SeekableByteChannel channel, long position, int length)
      throws IOException {
    byte[] bytes = new byte[length];
    if (position != 0) {
      channel.position(position);
    }
    int filled = 0;
    for (int count = 0; count >= 0 && filled < length; filled += Math.max(count, 0)) {
      // The JDK copies through a native buffer of the size asked for, which the thread then keeps.
      count = channel.read(ByteBuffer.wrap(bytes, filled, Math.min(length - filled, 64 << 10)));
    }
    return filled == length ? bytes : Arrays.copyOf(bytes, filled);
  }

  /** At most {@code limit} bytes; null if there is no such file. */
  public static byte @Nullable [] bytes(Path file, int limit) {
    BasicFileAttributes attributes = attributes(file);
    if (attributes == null) {
      return null;
    }
    if (attributes.isRegularFile()) {
      return open(file, channel -> read(channel, 0, (int) Math.min(channel.size(), limit)));
    }
    if (realPath(file).toString().equals("/dev/null")) {
      return new byte[0];
    }
    // Opening a pipe could block for ever, and an interrupt would not end the wait.
    throw notRegular(file);
  }

  public static RepositoryException notRegular(Path file) {
    return new RepositoryException(
        "cannot read "
            + file
            + (isDirectory(file) ? ": it is a directory" : ": it is no regular file"));
  }

  /** Null if there is no such file. */
  public static byte @Nullable [] bytes(Path file) {
    byte[] bytes = bytes(file, MAX_WHOLE_FILE_BYTES + 1);
    if (bytes != null && bytes.length > MAX_WHOLE_FILE_BYTES) {
      throw new LimitExceededException(
          file + " is over the limit of " + MAX_WHOLE_FILE_BYTES + " bytes", null);
    }
    return bytes;
  }

  /** The trimmed content of a file that holds one value; null if there is no such file. */
  public static @Nullable @Raw String value(Path file) {
    byte[] bytes = bytes(file);
    return bytes == null ? null : RawText.trim(RawText.of(bytes));
  }

  /** The trimmed lines that are not empty; none if there is no such file. */
  public static List<@Raw String> lines(Path file) {
    byte[] bytes = bytes(file);
    List<String> lines = new ArrayList<>();
    if (bytes != null) {
      for (String line : RawText.of(bytes).split("\n", -1)) {
        if (!RawText.trim(line).isEmpty()) {
          lines.add(RawText.trim(line));
        }
      }
    }
    return lines;
  }

  /**
   * The entries of a directory in no order; none if there is no such directory. {@code onEntry}
   * runs after each entry, and may throw to cancel the listing.
   */
  public static List<Path> entries(Path directory, Runnable onEntry) {
    List<Path> found =
        attempt(
            directory,
            () -> {
              List<Path> entries = new ArrayList<>();
              try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
                for (Path entry : stream) {
                  entries.add(entry);
                  onEntry.run();
                }
              } catch (DirectoryIteratorException e) {
                throw requireNonNull(e.getCause());
              }
              return entries;
            });
    return found != null ? found : List.of();
  }
}
