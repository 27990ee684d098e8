package io.reffilter.core.internal.jgit;

import com.google.common.collect.AbstractIterator;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.GitDirectories;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.values.GitId;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.ReflogReader;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** The refs of any JGit {@link RefDatabase}. */
public final class JGitRefStore implements RefStore {
  private static final String WHAT = "the ref database";

  private static final int FIRST_LOG_ENTRIES = 16;

  private final Repository repository;
  private final RefDatabase database;
  private final Progress progress;

  /** The refs read so far. They are kept because the database may give another value next time. */
  private final NavigableMap<@Raw String, Optional<RefRecord>> known = new TreeMap<>();

  /** The prefixes under which {@link #known} has every ref. None starts with another. */
  private final NavigableSet<@Raw String> scanned = new TreeSet<>();

  public JGitRefStore(Repository repository, Progress progress) {
    this.repository = repository;
    this.database = repository.getRefDatabase();
    this.progress = progress;
  }

  private boolean isScanned(@Raw String name) {
    String prefix = scanned.floor(name);
    return prefix != null && name.startsWith(prefix);
  }

  private static RefRecord toRecord(Ref ref) {
    @Raw String name = RawText.encode(ref.getName());
    if (ref.isSymbolic()) {
      return RefRecord.symbolic(name, RawText.encode(ref.getTarget().getName()));
    }
    ObjectId id = ref.getObjectId();
    ObjectId peeled = ref.getPeeledObjectId();

    return id == null
        ? RefRecord.unreadable(name)
        : new RefRecord(name, GitId.of(id), null, peeled == null ? null : GitId.of(peeled), false);
  }

  @Override
  public SortedRefs scan(@Raw String prefix, @Raw String from, Predicate<String> needed) {
    String end = prefix + Character.MAX_VALUE;
    if (!isScanned(prefix)) {
      readAll(prefix);
      scanned.subSet(prefix, end).clear();
      scanned.add(prefix);
    }
    List<RefRecord> refs = new ArrayList<>();
    if (from.compareTo(end) < 0) {
      known.subMap(from, end).values().forEach(ref -> ref.ifPresent(refs::add));
    }
    return SortedRefs.of(refs.iterator());
  }

  private void readAll(@Raw String prefix) {
    // A raw prefix may end inside a UTF-8 character, so JGit is asked for whole components.
    String askable =
        RawText.isAscii(prefix)
            ? prefix
            : RawText.decode(prefix.substring(0, prefix.lastIndexOf('/') + 1));
    try {
      for (Ref ref : database.getRefsByPrefix(askable)) {
        RefRecord found = toRecord(ref);
        if (found.name().startsWith(prefix) && !isScanned(found.name())) {
          known.putIfAbsent(found.name(), Optional.of(found));
        }
        progress.step();
      }
    } catch (IOException e) {
      throw ReadFailure.unreadable(WHAT, e);
    }
  }

  @Override
  public @Nullable RefRecord read(@Raw String name) {
    if (!known.containsKey(name) && !isScanned(name)) {
      try {
        Ref ref = database.exactRef(RawText.decode(name));
        known.put(name, Optional.ofNullable(ref).map(JGitRefStore::toRecord));
      } catch (IOException e) {
        throw ReadFailure.unreadable(WHAT, e);
      }
    }
    return known.getOrDefault(name, Optional.empty()).orElse(null);
  }

  @Override
  public boolean scansWholeDirectories() {
    return true;
  }

  @Override
  public List<Path> looseDirectories() {
    File directory = repository.getDirectory();
    if (directory == null) {
      return List.of();
    }
    return List.of(directory.toPath(), GitDirectories.mainOf(directory.toPath()));
  }

  @Override
  public boolean mayHaveRefsIn(@Raw String directory) {
    // JGit cannot tell without listing the whole directory.
    return true;
  }

  @Override
  public Collection<@Raw String> topLevelNames() {
    try {
      // JGit cannot list root refs, and knows only some, so git's own are tried by name.
      Set<String> names = new HashSet<>(RefNames.IRREGULAR_ROOT_REFS);
      names.addAll(
          List.of("ORIG_HEAD", "REBASE_HEAD", "BISECT_HEAD", "REVERT_HEAD", "CHERRY_PICK_HEAD"));
      database.getAdditionalRefs().forEach(ref -> names.add(RawText.encode(ref.getName())));
      return names;
    } catch (IOException e) {
      throw ReadFailure.unreadable(WHAT, e);
    }
  }

  @Override
  public Iterator<ReflogEntry> reflog(@Raw String name) {
    // JGit has no iterator, so it is asked for ever more of the newest entries.
    return new AbstractIterator<>() {
      private List<ReflogEntry> newest = List.of();
      private int asked;
      private int given;

      @Override
      protected @Nullable ReflogEntry computeNext() {
        if (given == asked) {
          asked = Math.max(FIRST_LOG_ENTRIES, Ints.saturatedCast(asked * 16L));
          newest = newestLogEntries(name, asked);
        }
        progress.step();
        return given < newest.size() ? newest.get(given++) : endOfData();
      }
    };
  }

  @SuppressWarnings("deprecation") // The ref database has no reflog reader before JGit 7.2.
  private List<ReflogEntry> newestLogEntries(@Raw String name, int count) {
    try {
      ReflogReader log = repository.getReflogReader(RawText.decode(name));
      return log == null
          ? List.of()
          : log.getReverseEntries(count).stream()
              .map(
                  entry ->
                      new ReflogEntry(
                          GitId.of(entry.getOldId()),
                          GitId.of(entry.getNewId()),
                          entry.getWho().getWhenAsInstant().getEpochSecond(),
                          RawText.encode(entry.getWho().toExternalString()),
                          RawText.encode(entry.getComment())))
              .toList();
    } catch (UnsupportedOperationException keepsNoLogs) {
      return List.of();
    } catch (IOException e) {
      throw ReadFailure.unreadable(WHAT, e);
    }
  }
}
