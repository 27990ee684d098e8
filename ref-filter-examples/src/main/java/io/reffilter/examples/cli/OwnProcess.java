package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.reffilter.core.values.GitText;
import java.io.Console;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * This process's arguments, environment and directory, without the loss that the JVM's decoding
 * causes under {@code LC_ALL=C}. Where Linux's {@code /proc} is missing, the JVM's own values
 * stand.
 */
final class OwnProcess {
  private static final char UNDECODABLE = '\ufffd';
  private static final int ESCAPED_BYTES = 0xdc00;

  private OwnProcess() {}

  static List<String> arguments(String[] decoded) {
    List<String> exact =
        String.join("", decoded).indexOf(UNDECODABLE) < 0 ? List.of() : entries("cmdline");
    return exact.size() > decoded.length
        ? exact.subList(exact.size() - decoded.length, exact.size())
        : List.of(decoded);
  }

  static Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    if (String.join("", variables.values()).indexOf(UNDECODABLE) >= 0) {
      for (String entry : entries("environ")) {
        variables.put(
            entry.substring(0, Math.max(entry.indexOf('='), 0)),
            entry.substring(entry.indexOf('=') + 1));
      }
    }
    return variables;
  }

  private static List<String> entries(String file) {
    try {
      List<String> entries =
          List.of(decode(Files.readAllBytes(Path.of("/proc/self", file))).split("\0", -1));
      return entries.subList(0, entries.size() - 1);
    } catch (IOException noProc) {
      return List.of();
    }
  }

  /** UTF-8, with each stray byte as the lone surrogate that the library turns back into it. */
  static String decode(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (ESCAPED_BYTES | (in.get() & 0xff)));
    }
    return out.flip().toString();
  }

  static Path directory() {
    try {
      return System.getProperty("user.dir", "").indexOf(UNDECODABLE) < 0
          ? Path.of("").toAbsolutePath()
          : Path.of("/proc/self/cwd").toRealPath();
    } catch (IOException noProc) {
      return Path.of("").toAbsolutePath();
    }
  }

  /** A file URI carries the bytes of a name that the JVM's charset cannot. */
  static Path resolve(Path base, String path) {
    try {
      return base.resolve(path);
    } catch (InvalidPathException unmappable) {
      StringBuilder uri =
          new StringBuilder(path.startsWith("/") ? "file://" : base.toUri().toString());
      for (byte b : GitText.of(path).toByteArray()) {
        uri.append(b == '/' ? "/" : "%" + HexFormat.of().toHexDigits(b));
      }
      try {
        return Path.of(URI.create(uri.toString()));
      } catch (IllegalArgumentException e) {
        throw new UsageException("not a valid path: " + path, e);
      }
    }
  }

  @SuppressWarnings(
      "SystemConsoleNull") // Only the fallback, and Java 17 has no Console.isTerminal.
  static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException noProc) {
      return isTerminal(System.console());
    }
  }

  /** Java 22 to 24 have a console even for a pipe. From 22 on, a method tells the two apart. */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
