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
import java.nio.file.AccessDeniedException;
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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The basic reads of the file system. Each gives the content, finds the file absent, or throws. A
 * file is absent only if the system says so, or its directory's listing lacks it. No descriptor
 * outlasts a call.
 */
public final class FileReads {
  /** The limit for files that are loaded whole, such as config files and lists of alternates. */
  private static final int MAX_WHOLE_FILE_BYTES = 64 << 20;

  private static final int ATTEMPTS = 4;

  private static final int MAX_LINKS = 40;

  private FileReads() {}

  /** A call to the file system. */
  interface Access<T> {
    @Nullable T run() throws IOException;
  }

  /** What to do with an open file. */
  public interface Use<T> {
    @Nullable T with(SeekableByteChannel channel) throws IOException;
  }

  /**
   * Null if {@code path} is absent. A failed call is repeated a few times, because another process
   * can make it fail for a moment: NFS reports a stale handle for a file that was just replaced,
   * and Windows denies access to one that is being deleted.
   */
  static <T> @Nullable T attempt(Path path, Access<T> access) {
    for (int attempt = 1; ; attempt++) {
      try {
        return access.run();
      } catch (NoSuchFileException | NotDirectoryException absent) {
        return null;
      } catch (IOException e) {
        if (e.getClass() == FileSystemException.class && Absence.isProven(path)) {
          return null;
        }
        if (attempt == ATTEMPTS || Thread.currentThread().isInterrupted()) {
          throw ReadFailure.unreadable(path, e);
        }
        if (e instanceof AccessDeniedException && RawPaths.isWindows(path)) {
          // The deletion ends only when the other process has closed its handle.
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos((long) attempt * attempt));
        }
      }
    }
  }

  /** Null if there is no such file. */
  public static @Nullable BasicFileAttributes attributes(Path path, LinkOption... options) {
    BasicFileAttributes found =
        attempt(path, () -> Files.readAttributes(path, BasicFileAttributes.class, options));
    return found != null && mayBeWindowsDevice(path, found) && Absence.isProven(path)
        ? null
        : found;
  }

  private static boolean mayBeWindowsDevice(Path path, BasicFileAttributes attributes) {
    return attributes.isOther() && attributes.size() == 0 && isFile(path, attributes);
  }

  /**
   * Whether these are the attributes of a file with content. On Windows, Java calls a file in
   * OneDrive or on a deduplicated volume "other", and a directory there cannot hold a pipe.
   */
  public static boolean isFile(Path path, BasicFileAttributes attributes) {
    return attributes.isRegularFile()
        || (attributes.isOther() && !attributes.isDirectory() && RawPaths.isWindows(path));
  }

  /** Whether this is a directory that answers now. One on an offline drive does not. */
  public static boolean isReachableDirectory(Path path) {
    return Files.isDirectory(path);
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
    return attributes != null && isFile(path, attributes);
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
    return realPath(path, 0);
  }

  private static Path realPath(Path path, int linksFollowed) {
    boolean followsLinkItself = false;
    try {
      return path.toRealPath();
    } catch (NoSuchFileException absent) {
      // The part that exists is resolved below.
    } catch (IOException e) {
      if (linksFollowed == MAX_LINKS) {
        throw ReadFailure.unreadable(path, e);
      }
      // Windows lists every parent for this call, which a user may not be allowed to do.
      followsLinkItself = true;
    }
    Path parent = path.toAbsolutePath().getParent();
    Path name = path.getFileName();
    if (parent == null || name == null) {
      return path;
    }
    Path here = realPath(parent, linksFollowed).resolve(name).normalize();
    Path target = followsLinkItself && isSymbolicLink(here) ? linkTarget(here) : null;
    return target == null ? here : realPath(here.resolveSibling(target), linksFollowed + 1);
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
    if (mayBeWindowsDevice(file, attributes)) {
      return new byte[0];
    }
    if (isFile(file, attributes)) {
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
    List<Path> found = attempt(directory, () -> list(directory, onEntry));
    return found != null ? found : List.of();
  }

  static List<Path> list(Path directory, Runnable onEntry) throws IOException {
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
  }
}
