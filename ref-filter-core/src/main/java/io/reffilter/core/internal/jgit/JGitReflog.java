package io.reffilter.core.internal.jgit;

import com.google.common.collect.AbstractIterator;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.values.GitId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.ReflogReader;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** A ref's log, the newest entry first. JGit has no iterator, so it is asked for ever more. */
final class JGitReflog extends AbstractIterator<ReflogEntry> {
  private static final int FIRST_ENTRIES = 16;

  private final Repository repository;
  private final String name;
  private final Progress progress;
  private List<ReflogEntry> newest = List.of();
  private int asked;
  private int given;

  JGitReflog(Repository repository, String name, Progress progress) {
    this.repository = repository;
    this.name = name;
    this.progress = progress;
  }

  @Override
  protected @Nullable ReflogEntry computeNext() {
    while (true) {
      if (given == asked) {
        asked = Math.max(FIRST_ENTRIES, Ints.saturatedCast(asked * 16L));
        newest = JGitCalls.read("the log of " + name, this::readNewest);
      }
      progress.step();
      if (given >= newest.size()) {
        return endOfData();
      }
      ReflogEntry entry = newest.get(given++);
      if (!entry.isMarker()) {
        return entry;
      }
    }
  }

  private List<ReflogEntry> readNewest() throws IOException {
    ReflogReader log = reader();
    List<ReflogEntry> entries = new ArrayList<>();
    for (var entry :
        log == null ? List.<org.eclipse.jgit.lib.ReflogEntry>of() : log.getReverseEntries(asked)) {
      PersonIdent who = entry.getWho();
      // In a reftable, git ends each message with a line feed.
      String message = RawText.trim(RawText.encode(entry.getComment()));
      entries.add(
          new ReflogEntry(
              GitId.of(entry.getOldId()),
              GitId.of(entry.getNewId()),
              who.getWhenAsInstant().getEpochSecond(),
              RawText.encode(who.toExternalString()),
              message));
    }
    return entries;
  }

  /** The repository is asked first, as a wrapper may override that. DFS answers only the other. */
  @SuppressWarnings("deprecation")
  private @Nullable ReflogReader reader() throws IOException {
    try {
      return repository.getReflogReader(name);
    } catch (UnsupportedOperationException refused) {
      try {
        return repository.getRefDatabase().getReflogReader(name);
      } catch (UnsupportedOperationException | NoSuchMethodError keepsNoLogs) {
        // A ref database has no such method before JGit 7.2.
        return null;
      }
    }
  }
}
