package io.reffilter.core.internal.disk.objects;

import com.google.common.base.Strings;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.storage.IdSearch;
import io.reffilter.core.values.GitId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Searches pack indexes in place, and lists each directory of loose objects once. */
final class DirectoryIdSearch implements IdSearch {
  private final ObjectDirectories store;
  private final Warnings warnings;
  private final List<@Nullable List<GitId>> looseByFirstByte =
      new ArrayList<>(Collections.nCopies(256, null));

  DirectoryIdSearch(ObjectDirectories store, Warnings warnings) {
    this.store = store;
    this.warnings = warnings;
  }

  @Override
  public Set<GitId> startingWith(String hex) {
    GitId lowest = GitId.parse(Strings.padEnd(hex, store.packs().format.hexLength(), '0'));
    Set<GitId> matches = new HashSet<>(loose(Ids.firstByte(lowest)));
    matches.removeIf(id -> Ids.sharedDigits(id, lowest) < hex.length());
    return inPacks(
        packs -> {
          for (IdTable ids : tablesNear(packs, lowest, hex.length())) {
            int found = ids.search(lowest);
            for (int at = found < 0 ? ~found : found;
                at < ids.size() && Ids.sharedDigits(ids.get(at), lowest) >= hex.length();
                at++) {
              matches.add(ids.get(at));
            }
          }
          return matches;
        });
  }

  @Override
  public int uniqueDigits(GitId id, int minimum) {
    int shared = 0;
    for (GitId other : loose(Ids.firstByte(id))) {
      if (!other.equals(id)) {
        shared = Math.max(shared, Ids.sharedDigits(id, other));
      }
    }
    int packed = inPacks(packs -> mostSharedDigits(id, tablesNear(packs, id, minimum)));
    return Math.max(minimum, Math.max(shared, packed) + 1);
  }

  private static int mostSharedDigits(GitId id, List<IdTable> tables) {
    int shared = 0;
    for (IdTable ids : tables) {
      int found = ids.search(id);
      int before = (found < 0 ? ~found : found) - 1;
      int after = found < 0 ? ~found : found + 1;
      if (before >= 0) {
        shared = Math.max(shared, Ids.sharedDigits(id, ids.get(before)));
      }
      if (after < ids.size()) {
        shared = Math.max(shared, Ids.sharedDigits(id, ids.get(after)));
      }
    }
    return shared;
  }

  /** As in git, an object counts once in a multi-pack-index, and else once for each pack. */
  @Override
  public long approximateCount() {
    return inPacks(this::countIn);
  }

  private long countIn(PackSet packs) {
    long count =
        packs.uncovered.count(
            pack -> {
              IdTable ids = soundIds(pack);
              return ids == null ? 0 : ids.size();
            },
            store.checkCancelled);
    for (PackSet.Layer layer : packs.layers) {
      count += layer.index().ids.size();
    }
    return count;
  }

  /** Runs a search that needs every index, and runs it again if the packs change under it. */
  private <T> T inPacks(Function<PackSet, T> search) {
    PackSet packs = store.packs();
    for (int rescans = 0; ; rescans++) {
      try {
        if (!packs.scanFailures.isEmpty()) {
          throw packs.scanFailures.get(0);
        }
        return search.apply(packs);
      } catch (RepositoryException e) {
        packs = rescans < ObjectDirectories.MAX_RESCANS ? store.rescan(packs, e) : null;
        if (packs == null) {
          throw e;
        }
      }
    }
  }

  private List<IdTable> tablesNear(PackSet packs, GitId id, int digits) {
    List<IdTable> tables = new ArrayList<>();
    for (PackSet.Layer layer : packs.layers) {
      tables.add(layer.index().ids);
    }
    for (Pack pack : packs.uncovered.near(id, digits, store.checkCancelled)) {
      IdTable ids = soundIds(pack);
      if (ids != null) {
        tables.add(ids);
      }
    }
    return tables;
  }

  /** Like git, this passes over a damaged index. */
  private @Nullable IdTable soundIds(Pack pack) {
    try {
      return pack.ids();
    } catch (RepositoryException e) {
      if (!ReadFailure.isDamage(e)) {
        throw e;
      }
      warnings.skipped(
          pack.index.path().toString(), "this pack index is damaged: " + ReadFailure.reason(e));
      return null;
    }
  }

  private List<GitId> loose(int firstByte) {
    List<GitId> ids = looseByFirstByte.get(firstByte);
    if (ids == null) {
      ids = new ArrayList<>();
      String folder = HexFormat.of().toHexDigits((byte) firstByte);
      for (Path directory : store.directories()) {
        for (Path file : FileReads.entries(directory.resolve(folder), store.checkCancelled)) {
          GitId id = Ids.tryParse(store.packs().format, folder + file.getFileName());
          if (id != null) {
            ids.add(id);
          }
        }
      }
      looseByFirstByte.set(firstByte, ids);
    }
    return ids;
  }
}
