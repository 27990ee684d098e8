package io.reffilter.core.internal.answers.signatures;

import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.values.ObjectType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A commit or tag split into its armoured signature and the signed bytes. Both are raw. */
record SignedObject(String signature, String payload) {
  private static final Pattern ARMOUR =
      Pattern.compile(
          "\n-----BEGIN (?:PGP SIGNATURE|PGP MESSAGE|SIGNED MESSAGE|SSH SIGNATURE)-----");

  /** Null if the object is not signed. */
  static @Nullable SignedObject of(GitObject object) {
    return object.type() == ObjectType.TAG ? ofTag(object.content().toLatin1()) : ofCommit(object);
  }

  /** A tag ends with its signature. Earlier ones are part of the message. */
  private static @Nullable SignedObject ofTag(String content) {
    int start = -1;
    for (Matcher armour = ARMOUR.matcher(content); armour.find(); ) {
      start = armour.start() + 1;
    }
    if (start < 0) {
      return null;
    }
    StringBuilder payload = new StringBuilder();
    boolean inSignatureHeader = false;
    int line = 0;
    while (line < start && content.charAt(line) != '\n') {
      int next = content.indexOf('\n', line) + 1;
      if (content.charAt(line) != ' ') {
        // A tag's gpgsig header holds the signature for another hash function, and is not signed.
        inSignatureHeader =
            content.startsWith("gpgsig ", line) || content.startsWith("gpgsig-sha256 ", line);
      }
      if (!inSignatureHeader) {
        payload.append(content, line, next);
      }
      line = next;
    }
    return new SignedObject(
        content.substring(start), payload.append(content, line, start).toString());
  }

  private static @Nullable SignedObject ofCommit(GitObject commit) {
    String header = commit.id().format().equals(ObjectFormat.SHA1) ? "gpgsig" : "gpgsig-sha256";
    if (commit.header(header) == null) {
      return null;
    }
    String content = commit.content().toLatin1();
    StringBuilder signature = new StringBuilder();
    StringBuilder payload = new StringBuilder();
    StringBuilder destination = payload;
    int line = 0;
    while (line < content.length() && content.charAt(line) != '\n') {
      int next =
          content.indexOf('\n', line) < 0 ? content.length() : content.indexOf('\n', line) + 1;
      if (content.charAt(line) != ' ') {
        // A signature for another hash function is not checked, and is not part of the payload.
        destination =
            content.startsWith(header + " ", line)
                ? signature
                : content.startsWith("gpgsig", line) ? new StringBuilder() : payload;
      }
      destination.append(
          content, destination == signature ? content.indexOf(' ', line) + 1 : line, next);
      line = next;
    }
    return new SignedObject(
        signature.toString(), payload.append(content, line, content.length()).toString());
  }
}
