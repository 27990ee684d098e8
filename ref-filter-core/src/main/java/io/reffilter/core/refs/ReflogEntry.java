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
    return branchAfter(RENAMED);
  }

  /** Like {@link #renamedFrom}, but also for a copy. The earlier entries are that branch's. */
  @Nullable String renamedOrCopiedFrom() {
    return branchAfter(message.startsWith(COPIED) ? COPIED : RENAMED);
  }

  /** Git writes full names here, and JGit short ones. */
  private @Nullable String branchAfter(String start) {
    int end = message.startsWith(start) ? message.indexOf(' ', start.length()) : -1;
    return end < 0
        ? null
        : RawText.withoutPrefix(message.substring(start.length(), end), RefNames.BRANCHES);
  }

  /**
   * Whether the ref began here. The earlier entries in the log of a copy are those of its original.
   */
  public boolean isCreation() {
    return (oldId.isZero() && renamedFrom() == null) || message.startsWith(COPIED);
  }
}
