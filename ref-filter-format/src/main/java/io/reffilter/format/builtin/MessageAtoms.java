package io.reffilter.format.builtin;

import com.google.common.base.CharMatcher;
import io.reffilter.core.Fields;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Message;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.util.function.Function;

/** {@code %(subject)} and {@code %(contents)}. */
final class MessageAtoms {
  private static final String TRAILERS = "trailers";
  private static final String CONTINUATION_INDENT = "    ";

  private MessageAtoms() {}

  static AtomValue subject(AtomArguments arguments) {
    return switch (arguments.text()) {
      case "" -> AtomValue.of(Fields.subject());
      case "sanitize" ->
          AtomValue.of(Fields.message().map(message -> sanitize(message.firstParagraph())));
      default -> throw arguments.unknown("sanitize");
    };
  }

  static AtomValue contents(AtomArguments arguments) {
    String text = arguments.text();
    if (text.equals(TRAILERS) || text.startsWith(TRAILERS + ":")) {
      return TrailersAtom.parse(
          arguments.slice(Math.min(TRAILERS.length() + 1, text.length()), text.length()));
    }
    if (arguments.key().equals("lines")) {
      int count = arguments.value().asInt(0, Integer.MAX_VALUE);
      return AtomValue.of(
          Fields.message().map(message -> firstLines(message.withoutSignature(), count)));
    }
    Function<Message, Object> part =
        switch (text) {
          case "" -> Message::text;
          case "subject" -> Message::subject;
          case "body" -> Message::body;
          case "signature" -> Message::signature;
          case "size" -> message -> message.text().length();
          default ->
              throw arguments.unknown("subject", "body", "signature", "size", "lines", TRAILERS);
        };
    return AtomValue.of(Fields.message().map(part));
  }

  /**
   * Runs of other characters become one dash, and runs of dots one dot; neither may end the name.
   */
  private static String sanitize(GitText subject) {
    StringBuilder name = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < subject.length(); i++) {
      int c = subject.byteAt(i);
      boolean kept = c < 0x80 && (Character.isLetterOrDigit(c) || c == '.' || c == '_');
      if (kept && !(c == '.' && subject.startsWith(".", i - 1))) {
        name.append(gap && !name.isEmpty() ? "-" : "").append((char) c);
      }
      gap = !kept;
    }
    return CharMatcher.anyOf(".-").trimTrailingFrom(name);
  }

  private static GitText firstLines(GitText message, int count) {
    int end = -1;
    for (int line = 0; line < count && end + 1 < message.length(); line++) {
      int lineEnd = message.indexOf('\n', end + 1);
      end = lineEnd < 0 ? message.length() : lineEnd;
    }
    GitText lines = message.slice(0, Math.max(end, 0));
    return lines.indexOf('\n', 0) < 0
        ? lines
        : GitText.ofLatin1(lines.toLatin1().replace("\n", "\n" + CONTINUATION_INDENT))
            .withFallback(message.fallback());
  }
}
