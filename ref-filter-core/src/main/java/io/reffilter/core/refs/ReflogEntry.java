package io.reffilter.core.refs;

import io.reffilter.core.text.RawText;
import io.reffilter.core.values.GitId;
import org.jspecify.annotations.Nullable;

/** One move of a ref. {@code who} is a person's line with its date; it and the message are raw. */
public record ReflogEntry(GitId oldId, GitId newId, long epochSecond, String who, String message) {
  private static final String RENAMED = "Branch: renamed ";
  private static final String COPIED = "Branch: copied ";

  /**
   * If this entry is a rename, the branch's name before it, without {@code refs/heads/}; else null.
   */
  public @Nullable String renamedFrom() {
    int end = message.startsWith(RENAMED) ? message.indexOf(' ', RENAMED.length()) : -1;
    // Git writes full names here, and JGit short ones.
    return end < 0
        ? null
        : RawText.withoutPrefix(message.substring(RENAMED.length(), end), RefNames.BRANCHES);
  }

  /**
   * Whether the ref began here. The earlier entries in the log of a copy are those of its original.
   */
  public boolean isCreation() {
    return (oldId.isZero() && renamedFrom() == null) || message.startsWith(COPIED);
  }
}
