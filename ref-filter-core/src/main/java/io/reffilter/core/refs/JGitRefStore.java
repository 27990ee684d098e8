package io.reffilter.core.refs;

import io.reffilter.core.files.Failures;
import io.reffilter.core.text.RawText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.ReflogReader;
import org.jspecify.annotations.Nullable;

/** The refs of any JGit {@link RefDatabase}. */
public final class JGitRefStore implements RefStore {
  private static final String WHAT = "the ref database";

  private final RefDatabase database;

  public JGitRefStore(RefDatabase database) {
    this.database = database;
  }

  private static RefRecord toRecord(Ref ref) {
    String name = RawText.encode(ref.getName());
    if (ref.isSymbolic()) {
      return RefRecord.symbolic(name, RawText.encode(ref.getTarget().getName()));
    }
    ObjectId id = ref.getObjectId();
    ObjectId peeled = ref.getPeeledObjectId();

    return id == null
        ? RefRecord.unreadable(name)
        : new RefRecord(name, id.copy(), null, peeled == null ? null : peeled.copy(), false);
  }

  @Override
  public SortedRefs scan(String prefix, String from) {
    // A byte prefix may end inside a character, so JGit is asked for whole components.
    String askable =
        RawText.isAscii(prefix)
            ? prefix
            : RawText.decode(prefix.substring(0, prefix.lastIndexOf('/') + 1));
    try {
      List<RefRecord> refs = new ArrayList<>();
      for (Ref ref : database.getRefsByPrefix(askable)) {
        refs.add(toRecord(ref));
      }
      refs.removeIf(ref -> !ref.name().startsWith(prefix));
      return SortedRefs.of(refs, from);
    } catch (IOException e) {
      throw Failures.unreadable(WHAT, e);
    }
  }

  @Override
  public @Nullable RefRecord read(String name) {
    try {
      Ref ref = database.exactRef(RawText.decode(name));
      return ref == null ? null : toRecord(ref);
    } catch (IOException e) {
      throw Failures.unreadable(WHAT, e);
    }
  }

  @Override
  public boolean mayHaveRefsIn(String directory) {
    // JGit cannot tell without listing the whole directory.
    return true;
  }

  @Override
  public Collection<String> topLevelNames() {
    try {
      Set<String> names = new HashSet<>(Set.of(RefNames.HEAD));
      database.getAdditionalRefs().forEach(ref -> names.add(RawText.encode(ref.getName())));
      return names;
    } catch (IOException e) {
      throw Failures.unreadable(WHAT, e);
    }
  }

  @Override
  public List<ReflogEntry> reflog(String name) {
    try {
      ReflogReader log = database.getReflogReader(RawText.decode(name));
      return log == null
          ? List.of()
          : log.getReverseEntries().stream()
              .map(
                  entry ->
                      new ReflogEntry(
                          entry.getOldId(),
                          entry.getNewId(),
                          entry.getWho().getWhenAsInstant().getEpochSecond(),
                          RawText.encode(entry.getComment())))
              .toList();
    } catch (UnsupportedOperationException keepsNoLogs) {
      return List.of();
    } catch (IOException e) {
      throw Failures.unreadable(WHAT, e);
    }
  }
}
