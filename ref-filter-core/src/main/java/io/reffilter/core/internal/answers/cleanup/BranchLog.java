package io.reffilter.core.internal.answers.cleanup;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.Refs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
   * The branch's log, the newest entry first. When JGit renames a branch in a reftable, it leaves
   * the older entries under the old name. So a log that starts with a rename goes on in that name's
   * log.
   */
  private static Iterator<ReflogEntry> entries(Refs refs, String branch) {
    return new AbstractIterator<>() {
      private final Set<String> followed = new HashSet<>();
      private Iterator<ReflogEntry> log = refs.store().reflog(branch);
      private @Nullable ReflogEntry last;

      @Override
      protected @Nullable ReflogEntry computeNext() {
        if (!log.hasNext() && last != null && last.oldId().isZero()) {
          continueBefore(last);
        }
        last = Iterators.getNext(log, null);
        return last != null ? last : endOfData();
      }

      private void continueBefore(ReflogEntry rename) {
        String formerName = rename.renamedFrom();
        if (formerName != null && followed.add(rename.who() + rename.message())) {
          log = refs.store().reflog(RefNames.BRANCHES + formerName);
          // Entries after the rename are about another branch that has taken the name.
          for (boolean met = false; !met && log.hasNext(); ) {
            ReflogEntry entry = log.next();
            met = entry.newId().isZero() && entry.message().equals(rename.message());
          }
        }
      }
    };
  }

  /**
   * The branch's periods, the latest first. If the log does not go back to the creation, the
   * earliest one starts at {@code Long.MIN_VALUE}.
   */
  static List<Period> periods(Refs refs, String branch) {
    List<Period> periods = new ArrayList<>();
    String name = RefNames.withoutKind(branch);
    long from = Long.MIN_VALUE;
    long until = Long.MAX_VALUE;
    for (Iterator<ReflogEntry> log = entries(refs, branch);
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
    for (Iterator<ReflogEntry> log = entries(refs, branch.name()); log.hasNext(); ) {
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
