package io.reffilter.core.internal.answers.revisions;

import io.reffilter.core.internal.base.text.DateParser;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import java.time.Instant;
import java.util.Iterator;

/** Finds the value that a ref had some moves ago, or at a date, as git reads {@code @{...}}. */
final class ReflogLookup {
  private final LockedRepository repo;
  private final Revision revision;
  private final RefRecord ref;

  ReflogLookup(LockedRepository repo, Revision revision, RefRecord ref) {
    this.repo = repo;
    this.revision = revision;
    this.ref = ref;
  }

  GitId find(Iterator<ReflogEntry> log, @Raw String mark) {
    // Git reads a number of nine digits or more as a time.
    int moves = mark.matches("\\d{1,8}") ? Integer.parseInt(mark) : -1;
    Instant time = moves >= 0 ? Instant.MIN : parseDate(mark);
    if (moves == 0) {
      return ref.id();
    }
    ReflogEntry later = null;
    int count = 0;
    for (; log.hasNext(); count++) {
      ReflogEntry entry = log.next();
      if (count == moves || entry.epochSecond() <= time.getEpochSecond()) {
        // If the next newer entry starts from the zero id, as after a rename, git answers with the
        // ref's current value.
        boolean continues = later != null && !later.oldId().isZero();
        return continues || entry.epochSecond() == time.getEpochSecond() ? entry.newId() : ref.id();
      }
      later = entry;
    }
    if (later == null || (moves > 0 && (count < moves || later.oldId().isZero()))) {
      throw revision.absence("the log of " + ref.displayName() + " has only " + count + " entries");
    }
    if (moves < 0) {
      repo.warnings()
          .add(
              ref.displayName(),
              "the log of " + ref.displayName() + " does not go back to " + time);
    }
    return later.oldId().isZero() ? later.newId() : later.oldId();
  }

  private Instant parseDate(@Raw String text) {
    Instant time = DateParser.parse(text, repo.options().clock());
    if (time == null) {
      throw revision.malformed(
          "'"
              + RawText.decode(text)
              + "' is no date like 2024-05-01 12:00:00, yesterday or 2 weeks ago");
    }
    return time;
  }
}
