package io.reffilter.core.values;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The message of a commit or a tag, divided as git divides it. */
public final class Message {
  private static final List<String> SIGNATURE_STARTS =
      List.of(
          "-----BEGIN PGP SIGNATURE-----",
          "-----BEGIN PGP MESSAGE-----",
          "-----BEGIN SIGNED MESSAGE-----",
          "-----BEGIN SSH SIGNATURE-----");

  private final GitText text;
  private final int subjectEnd;
  private final int bodyStart;
  private final int signatureStart;

  private Message(GitText text) {
    this.text = text;
    int signature = text.length();
    int blankLine = -1;
    int blankCrlfLine = -1;
    for (int line = 0; line < text.length(); ) {
      if (text.byteAt(line) == '-' && startsSignature(text, line)) {
        signature = line;
      }
      int end = text.indexOf('\n', line);
      if (end < 0) {
        break;
      }
      if (blankLine < 0 && text.startsWith("\n\n", end)) {
        blankLine = end;
      }
      if (blankCrlfLine < 0 && text.startsWith("\r\n\r\n", end - 1)) {
        blankCrlfLine = end - 1;
      }
      line = end + 1;
    }
    int paragraphEnd = blankLine >= 0 ? blankLine : blankCrlfLine;
    int end = paragraphEnd >= 0 ? Math.min(paragraphEnd, signature) : signature;
    int body = end;
    while (end > 0 && isLineEnd(text.byteAt(end - 1))) {
      end--;
    }
    while (body < text.length() && isLineEnd(text.byteAt(body))) {
      body++;
    }
    subjectEnd = end;
    bodyStart = body;
    signatureStart = signature;
  }

  /** Divides a message. As in git, leading empty lines are dropped and a NUL byte ends the text. */
  public static Message of(GitText text) {
    int nul = text.indexOf(0, 0);
    int end = nul < 0 ? text.length() : nul;
    int start = 0;
    while (start < end && text.byteAt(start) == '\n') {
      start++;
    }
    return new Message(text.slice(start, end));
  }

  private static boolean startsSignature(GitText text, int line) {
    return SIGNATURE_STARTS.stream().anyMatch(start -> text.startsWith(start, line));
  }

  private static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  /** All of the message, with a tag's signature. */
  public GitText text() {
    return text;
  }

  /** The first paragraph, with its line breaks. */
  public GitText firstParagraph() {
    return text.slice(0, subjectEnd);
  }

  /** The first paragraph, joined into one line. */
  public GitText subject() {
    GitText paragraph = firstParagraph();
    if (paragraph.indexOf('\n', 0) < 0) {
      return paragraph;
    }
    byte[] line = new byte[subjectEnd];
    int length = 0;
    for (int i = 0; i < subjectEnd; i++) {
      if (!paragraph.startsWith("\r\n", i)) {
        line[length++] = (byte) (paragraph.byteAt(i) == '\n' ? ' ' : paragraph.byteAt(i));
      }
    }
    return GitText.wrap(line).slice(0, length).withFallback(text.fallback());
  }

  /** What follows the subject, up to a tag's signature. */
  public GitText body() {
    return text.slice(bodyStart, signatureStart);
  }

  /** What follows the subject, with a tag's signature. */
  public GitText bodyAndSignature() {
    return text.slice(bodyStart, text.length());
  }

  /** The subject and the body unchanged, up to a tag's signature. */
  public GitText withoutSignature() {
    return text.slice(0, signatureStart);
  }

  /** The armoured signature that ends a signed tag; empty if there is none. */
  public GitText signature() {
    return text.slice(signatureStart, text.length());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message message && text.equals(message.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
