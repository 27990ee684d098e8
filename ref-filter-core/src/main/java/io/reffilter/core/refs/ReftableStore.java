package io.reffilter.core.refs;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import io.reffilter.core.values.ObjectFormat;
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
  private final Path directory;
  private final ObjectFormat format;
  private final List<Reftable> oldestFirst;
  private final Map<String, Optional<RefRecord>> pseudoRefs = new HashMap<>();

  public ReftableStore(Path directory, RefFiles files) {
    this.directory = directory;
    this.format = files.format;
    this.oldestFirst = files.reftables(directory.resolve("reftable"));
  }

  @Override
  public SortedRefs scan(String prefix, String from) {
    SortedRefs refs = SortedRefs.none();
    for (Reftable table : oldestFirst) {
      refs = SortedRefs.overlay(table.scan(prefix, from), refs);
    }
    return refs.filter(ref -> !ref.isDeleted());
  }

  @Override
  public @Nullable RefRecord read(String name) {
    if (RefNames.isPseudoRef(name)) {
      return pseudoRefs
          .computeIfAbsent(
              name,
              absent ->
                  Optional.ofNullable(LooseRefFile.read(directory.resolve(name), name, format)))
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
  public Collection<String> topLevelNames() {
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
  public Iterator<ReflogEntry> reflog(String name) {
    return new ReftableLog(oldestFirst, name);
  }

  @Override
  public boolean hasReflog(String name) {
    return new ReftableLog(oldestFirst, name).exists();
  }
}
