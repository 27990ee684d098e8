package io.reffilter.core.internal.answers.cleanup;

import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.Refs;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Reads from a branch's own reflog when it was created, and which names it has had. */
final class BranchLog {
  /**
   * A stretch of time in which the branch had one name. Both ends are inclusive.
   *
   * @param name the name without {@code refs/heads/}
   */
  record Period(String name, long from, long until) {}

  private BranchLog() {}

  /**
   * The branch's periods, the latest first. If the log does not go back to the creation, the
   * earliest one starts at {@code Long.MIN_VALUE}.
   */
  static List<Period> periods(Refs refs, String branch) {
    List<Period> periods = new ArrayList<>();
    String name = RefNames.withoutKind(branch);
    long from = Long.MIN_VALUE;
    long until = Long.MAX_VALUE;
    for (Iterator<ReflogEntry> log = refs.store().reflog(branch);
        log.hasNext() && from == Long.MIN_VALUE; ) {
      ReflogEntry entry = log.next();
      String formerName = entry.renamedFrom();
      if (entry.isCreation()) {
        from = entry.epochSecond();
      } else if (formerName != null && !formerName.equals(name)) {
        // A reftable has two entries for one rename, and the second changes nothing here.
        periods.add(new Period(name, entry.epochSecond(), until));
        name = formerName;
        until = entry.epochSecond();
      }
    }
    periods.add(new Period(name, from, until));
    return periods;
  }

  /** False also if the log is missing, or does not go back to the creation. */
  static boolean isUnmovedSinceCreationAfter(long epochSecond, Refs refs, RefRecord branch) {
    for (Iterator<ReflogEntry> log = refs.store().reflog(branch.name()); log.hasNext(); ) {
      ReflogEntry entry = log.next();
      if (entry.renamedFrom() == null && !entry.newId().equals(branch.id())) {
        return false;
      }
      if (entry.isCreation()) {
        return entry.epochSecond() > epochSecond;
      }
    }
    return false;
  }
}
