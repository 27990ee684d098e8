package io.reffilter.core.internal.disk.reftable;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.disk.refs.RefFiles;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.SortedRefs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stack of reftables as it stood at one moment. */
public final class ReftableStore implements RefStore {
  private static final int MAX_ATTEMPTS = 100;

  private final Path directory;
  private final RefFiles files;
  private final List<Reftable> oldestFirst;
  private final Map<@Raw String, Optional<RefRecord>> pseudoRefs = new HashMap<>();

  public ReftableStore(Path directory, RefFiles files) {
    this.directory = directory;
    this.files = files;
    this.oldestFirst = currentTables(directory.resolve("reftable"));
  }

  /** The current tables of a {@code reftable} directory, the oldest first. */
  private List<Reftable> currentTables(Path tablesDirectory) {
    Path list = tablesDirectory.resolve("tables.list");
    List<@Raw String> names = FileReads.lines(list);
    for (int attempt = 1; ; attempt++) {
      List<Reftable> tables = openAll(tablesDirectory, names);
      if (tables.size() == names.size()) {
        return tables;
      }
      // A compaction removes tables, but only after it has replaced the list.
      List<@Raw String> newer = FileReads.lines(list);
      if (newer.equals(names) || attempt == MAX_ATTEMPTS) {
        throw new RepositoryException(
            list + " names a table that is missing: " + names.get(tables.size()));
      }
      names = newer;
    }
  }

  /** Stops at the first table that is missing. */
  private List<Reftable> openAll(Path tablesDirectory, List<@Raw String> names) {
    List<Reftable> tables = new ArrayList<>();
    for (String name : names) {
      FileData content = files.pinned(RawPaths.resolve(tablesDirectory, name));
      if (content == null) {
        break;
      }
      tables.add(new Reftable(content, files.format(), files.progress()));
      files.progress().step();
    }
    return tables;
  }

  @Override
  public SortedRefs scan(RefScan scan) {
    return scan.leaping(scan.from(), from -> scan(scan.prefix(), from));
  }

  private SortedRefs scan(@Raw String prefix, @Raw String from) {
    SortedRefs refs = SortedRefs.none();
    for (Reftable table : oldestFirst) {
      refs = SortedRefs.overlay(table.scan(prefix, from), refs);
    }
    return refs.filter(ref -> !ref.isDeleted());
  }

  @Override
  public @Nullable RefRecord read(@Raw String name) {
    if (RefNames.isPseudoRef(name)) {
      return pseudoRefs
          .computeIfAbsent(
              name, absent -> Optional.ofNullable(files.readLoose(directory.resolve(name), name)))
          .orElse(null);
    }
    for (Reftable table : Lists.reverse(oldestFirst)) {
      RefRecord ref = Iterators.getNext(table.scan(name, name), null);
      if (ref != null && ref.name().equals(name)) {
        return ref.isDeleted() ? null : ref;
      }
    }
    return null;
  }

  @Override
  public Collection<@Raw String> topLevelNames() {
    List<String> names = new ArrayList<>();
    // Root refs are in capitals, which sort before "refs/".
    for (Iterator<RefRecord> refs = scan("", ""); refs.hasNext(); ) {
      String name = refs.next().name();
      if (name.startsWith(RefNames.REFS)) {
        break;
      }
      names.add(name);
    }
    return names;
  }

  @Override
  public Iterator<ReflogEntry> reflog(@Raw String name) {
    return new ReftableLog(oldestFirst, name);
  }

  @Override
  public boolean hasReflog(@Raw String name) {
    return new ReftableLog(oldestFirst, name).exists();
  }
}
