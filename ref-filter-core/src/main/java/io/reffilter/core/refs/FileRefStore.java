package io.reffilter.core.refs;

import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.RawPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Loose refs over packed ones. Packing writes the packed file before it deletes the loose ones, so
 * reading in the opposite order never loses a ref.
 */
public final class FileRefStore implements RefStore {
  private final Path directory;
  private final LooseRefs loose;
  private final @Nullable RefFiles files;
  private @Nullable PackedRefs packed;
  private int packedAfterDiskReads = -1;

  /** {@code files} is null for a linked worktree, which has no packed refs of its own. */
  public FileRefStore(Path directory, @Nullable RefFiles files) {
    this.directory = directory;
    this.loose = new LooseRefs(directory);
    this.files = files;
  }

  private @Nullable PackedRefs packed() {
    if (files != null && packedAfterDiskReads != loose.diskReads()) {
      packed = files.packedRefs(directory.resolve("packed-refs"));
      packedAfterDiskReads = loose.diskReads();
    }
    return packed;
  }

  @Override
  public SortedRefs scan(String prefix, String from) {
    SortedRefs looseRefs = SortedRefs.of(loose.readAll(prefix), from);
    PackedRefs packedRefs = packed();
    return packedRefs == null
        ? looseRefs
        : SortedRefs.overlay(looseRefs, packedRefs.scan(prefix, from));
  }

  @Override
  public @Nullable RefRecord read(String name) {
    RefRecord ref = loose.read(name);
    PackedRefs packedRefs = ref == null && name.startsWith(RefNames.REFS) ? packed() : null;
    return packedRefs == null ? ref : packedRefs.read(name);
  }

  @Override
  public boolean mayHaveRefsIn(String prefix) {
    if (loose.hasEntriesIn(prefix)) {
      return true;
    }
    PackedRefs packedRefs = packed();
    return packedRefs != null && packedRefs.scan(prefix, prefix).hasNext();
  }

  @Override
  public Collection<String> topLevelNames() {
    return loose.topLevelNames();
  }

  @Override
  public List<ReflogEntry> reflog(String name) {
    Pattern shape =
        Pattern.compile(
            "(\\p{XDigit}{40}) (\\p{XDigit}{40}) [^>]*> (\\d{1,18}) [+-]\\d{4}\t?(.*)",
            Pattern.DOTALL);
    List<ReflogEntry> entries = new ArrayList<>();
    for (String line : FileReads.lines(RawPaths.resolve(directory, "logs/" + name))) {
      Matcher parts = shape.matcher(line);
      if (parts.matches()) {
        entries.add(
            new ReflogEntry(
                ObjectId.fromString(parts.group(1)),
                ObjectId.fromString(parts.group(2)),
                Long.parseLong(parts.group(3)),
                parts.group(4)));
      }
    }
    Collections.reverse(entries);
    return entries;
  }
}
