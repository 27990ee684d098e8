package io.reffilter.core.internal.base.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Ascii;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import java.io.File;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Converts between paths and raw strings. Under {@code LC_ALL=C} the JVM cannot spell a non-ASCII
 * file name as a string, but a file URI still carries its bytes.
 */
public final class RawPaths {
  public static final boolean WINDOWS = File.separatorChar == '\\';

  private RawPaths() {}

  /** Whether the path follows Windows' rules, on any file system. */
  public static boolean isWindows(Path path) {
    return path.getFileSystem().getSeparator().equals("\\");
  }

  /** Only the default file system on Unix names files by bytes; all others name them by text. */
  private static boolean hasTextNames(Path path) {
    return isWindows(path) || !path.getFileSystem().equals(FileSystems.getDefault());
  }

  public static Path resolve(Path base, @Raw String raw) {
    try {
      if (hasTextNames(base) || RawText.isAscii(raw)) {
        return base.resolve(RawText.decode(raw));
      }
      StringBuilder uri = new StringBuilder("file://");
      for (byte b : (raw.startsWith("/") ? raw : toRaw(base) + "/" + raw).getBytes(ISO_8859_1)) {
        if (b != '/') {
          uri.append('%').append(HexFormat.of().toHexDigits(b));
        } else if (uri.length() == "file://".length() || uri.charAt(uri.length() - 1) != '/') {
          uri.append('/');
        }
      }
      return Path.of(URI.create(uri.toString()));
    } catch (IllegalArgumentException e) {
      throw new RepositoryException("not a valid path: " + RawText.decode(raw), e);
    }
  }

  /** Null for a name that the file system does not allow, such as one with a quote on Windows. */
  public static @Nullable Path tryResolve(Path base, @Raw String raw) {
    try {
      return resolve(base, raw);
    } catch (RepositoryException invalid) {
      return null;
    }
  }

  /** An absolute path as git prints it. */
  public static @Raw String toRaw(Path path) {
    String text = path.toAbsolutePath().toString();
    if (hasTextNames(path)) {
      return RawText.encode(isWindows(path) ? text.replace('\\', '/') : text);
    }
    if (isSpelledFaithfully(text)) {
      return text;
    }
    return RawText.withoutSuffix(
        URLDecoder.decode(path.toUri().getRawPath().replace("+", "%2B"), ISO_8859_1), "/");
  }

  public static @Raw String rawFileName(Path path) {
    String name = String.valueOf(path.getFileName());
    if (isSpelledFaithfully(name)) {
      return name;
    }
    @Raw String raw = toRaw(path);
    return raw.substring(raw.lastIndexOf('/') + 1);
  }

  private static boolean isSpelledFaithfully(String text) {
    return RawText.isAscii(text) && text.indexOf('?') < 0;
  }

  /** Folds case and Unicode form, so that names that a file system may confuse become equal. */
  public static String folded(@Raw String raw) {
    return RawText.isAscii(raw)
        ? Ascii.toLowerCase(raw)
        : Normalizer.normalize(
            RawText.decode(raw).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT),
            Normalizer.Form.NFD);
  }
}
