package io.reffilter.core.internal.git.refs;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitId;
import org.jspecify.annotations.Nullable;

/** One move of a ref. {@code who} has a name, an email address and a date, as in a commit. */
public record ReflogEntry(
    GitId oldId, GitId newId, long epochSecond, @Raw String who, @Raw String message) {
  private static final String RENAMED = "Branch: renamed ";
  private static final String COPIED = "Branch: copied ";

  /** The branch's old name without {@code refs/heads/} if this entry is a rename; else null. */
  public @Nullable @Raw String renamedFrom() {
    return branchAfter(RENAMED);
  }

  /** Like {@link #renamedFrom}, but also for a copy. Older entries come from the named branch. */
  @Nullable String renamedOrCopiedFrom() {
    return branchAfter(says(COPIED) ? COPIED : RENAMED);
  }

  /** The name after {@code start} in the message, where git writes it full and JGit short. */
  private @Nullable @Raw String branchAfter(String start) {
    int end = says(start) ? message.indexOf(' ', start.length()) : -1;
    return end < 0
        ? null
        : RawText.withoutPrefix(message.substring(start.length(), end), RefNames.BRANCHES);
  }

  /** Git and JGit start these messages with a capital, and libgit2 does not. */
  private boolean says(String start) {
    return message.regionMatches(/* ignoreCase= */ true, 0, start, 0, start.length());
  }

  /** In a reftable, an entry between two zero ids only marks that the log exists. */
  public boolean isMarker() {
    return oldId.isZero() && newId.isZero();
  }

  /** Whether this entry created the ref. A copy counts, though it inherits its original's log. */
  public boolean isCreation() {
    return (oldId.isZero() && renamedFrom() == null) || says(COPIED);
  }
}
