package io.reffilter.core.files;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.text.RawText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads files that another process may delete at any moment; absence is an answer, not an error.
 */
public final class FileReads {
  private FileReads() {}

  /** At most {@code limit} bytes; null if there is no such regular file. */
  public static byte @Nullable [] bytes(Path file, int limit) {
    if (!Files.isRegularFile(file)) {
      return null;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(limit);
    } catch (IOException e) {
      if (e instanceof NoSuchFileException || !Files.isRegularFile(file)) {
        return null;
      }
      throw failure(file, e);
    }
  }

  public static byte @Nullable [] bytes(Path file) {
    return bytes(file, Integer.MAX_VALUE);
  }

  /** The raw, trimmed content of a file that holds one value; null if there is none. */
  public static @Nullable String value(Path file) {
    byte[] bytes = bytes(file);
    return bytes == null ? null : RawText.trim(RawText.of(bytes));
  }

  /** The raw, trimmed lines that are not empty; none if there is no such file. */
  public static List<String> lines(Path file) {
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

  /** The entries of a directory in no order; none if there is no such directory. */
  public static List<Path> entries(Path directory) {
    List<Path> entries = new ArrayList<>();
    if (Files.isDirectory(directory)) {
      try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
        for (Path entry : stream) {
          entries.add(entry);
        }
      } catch (NoSuchFileException | NotDirectoryException removed) {
        return List.of();
      } catch (IOException e) {
        throw failure(directory, e);
      } catch (DirectoryIteratorException e) {
        throw failure(directory, requireNonNull(e.getCause()));
      }
    }
    return entries;
  }

  /** The exception to throw when reading {@code what} failed. */
  public static RefFilterException failure(Object what, IOException cause) {
    if (Thread.currentThread().isInterrupted()) {
      return new QueryCancelledException();
    }
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new RepositoryException("cannot read " + what + ": " + reason, cause);
  }
}
