package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;

/** Reads the patterns of {@code --stdin}, one to a line, however an editor saved them. */
final class PatternInput {
  private PatternInput() {}

  static List<String> read(Invocation invocation) throws IOException {
    String text = decode(invocation.in.readAllBytes());
    if (text.indexOf('\0') >= 0) {
      throw new UsageException(
          "standard input holds NUL bytes, as UTF-16 without a byte-order mark does; give one pattern to a line, in UTF-8");
    }
    List<String> patterns = (text.startsWith("\ufeff") ? text.substring(1) : text).lines().toList();
    for (int i = 0; i < patterns.size(); i++) {
      String pattern = patterns.get(i);
      if (!UTF_8.newEncoder().canEncode(pattern)) {
        invocation.warn(
            "line " + (i + 1) + " of standard input is not UTF-8, and is matched byte for byte");
      } else if (!pattern.isBlank()
          && !pattern.contains("[")
          && pattern.chars().anyMatch(c -> c <= ' ')) {
        invocation.warn(
            "line "
                + (i + 1)
                + " of standard input has a space or a control character, so no ref can match: '"
                + pattern
                + "'");
      }
    }
    return patterns;
  }

  private static String decode(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
    if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    return start.startsWith("\377\376") || start.startsWith("\376\377")
        ? new String(bytes, UTF_16)
        : OwnProcess.decode(bytes);
  }
}
