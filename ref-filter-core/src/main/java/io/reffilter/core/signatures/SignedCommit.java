package io.reffilter.core.signatures;

import io.reffilter.core.objects.GitObject;
import io.reffilter.core.values.ObjectFormat;
import org.jspecify.annotations.Nullable;

/** A commit divided into its armoured signature and the bytes that were signed. Both are raw. */
record SignedCommit(String signature, String payload) {

  /** Null if the commit is not signed. */
  static @Nullable SignedCommit of(GitObject commit) {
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
        // A signature for another hash function is neither ours nor signed.
        destination =
            content.startsWith(header + " ", line)
                ? signature
                : content.startsWith("gpgsig", line) ? new StringBuilder() : payload;
      }
      destination.append(
          content, destination == signature ? content.indexOf(' ', line) + 1 : line, next);
      line = next;
    }
    return new SignedCommit(
        signature.toString(), payload.append(content, line, content.length()).toString());
  }
}
