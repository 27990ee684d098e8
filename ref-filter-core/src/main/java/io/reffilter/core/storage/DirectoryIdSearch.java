package io.reffilter.core.storage;

import com.google.common.base.Strings;
import io.reffilter.core.files.FileReads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Searches pack indexes in place, and lists each directory of loose objects once. */
final class DirectoryIdSearch implements IdSearch {
  private final List<Path> directories;
  private final List<Pack> packs;
  private final List<@Nullable List<ObjectId>> looseByFirstByte =
      new ArrayList<>(Collections.nCopies(256, null));

  DirectoryIdSearch(List<Path> directories, List<Pack> packs) {
    this.directories = directories;
    this.packs = packs;
  }

  @Override
  public Set<ObjectId> startingWith(String hex) {
    ObjectId lowest =
        ObjectId.fromString(Strings.padEnd(hex, Constants.OBJECT_ID_STRING_LENGTH, '0'));
    Set<ObjectId> matches = new HashSet<>(loose(lowest.getFirstByte()));
    matches.removeIf(id -> sharedDigits(id, lowest) < hex.length());
    for (Pack pack : packs) {
      int found = pack.ids.search(lowest);
      for (int at = found < 0 ? ~found : found;
          at < pack.ids.size() && sharedDigits(pack.ids.get(at), lowest) >= hex.length();
          at++) {
        matches.add(pack.ids.get(at));
      }
    }
    return matches;
  }

  @Override
  public int uniqueDigits(ObjectId id, int minimum) {
    int shared = 0;
    for (Pack pack : packs) {
      int found = pack.ids.search(id);
      int before = (found < 0 ? ~found : found) - 1;
      int after = found < 0 ? ~found : found + 1;
      if (before >= 0) {
        shared = Math.max(shared, sharedDigits(id, pack.ids.get(before)));
      }
      if (after < pack.ids.size()) {
        shared = Math.max(shared, sharedDigits(id, pack.ids.get(after)));
      }
    }
    for (ObjectId other : loose(id.getFirstByte())) {
      if (!other.equals(id)) {
        shared = Math.max(shared, sharedDigits(id, other));
      }
    }
    return Math.max(minimum, shared + 1);
  }

  @Override
  public long approximateCount() {
    long count = 0;
    for (Pack pack : packs) {
      count += pack.ids.size();
    }
    return count;
  }

  private static int sharedDigits(ObjectId a, ObjectId b) {
    for (int i = 0; i < Constants.OBJECT_ID_LENGTH; i++) {
      int difference = a.getByte(i) ^ b.getByte(i);
      if (difference != 0) {
        return 2 * i + (difference < 0x10 ? 1 : 0);
      }
    }
    return Constants.OBJECT_ID_STRING_LENGTH;
  }

  private List<ObjectId> loose(int firstByte) {
    List<ObjectId> ids = looseByFirstByte.get(firstByte);
    if (ids == null) {
      ids = new ArrayList<>();
      String folder = HexFormat.of().toHexDigits((byte) firstByte);
      for (Path directory : directories) {
        for (Path file : FileReads.entries(directory.resolve(folder), () -> {})) {
          String hex = folder + file.getFileName();
          if (ObjectId.isId(hex)) {
            ids.add(ObjectId.fromString(hex));
          }
        }
      }
      looseByFirstByte.set(firstByte, ids);
    }
    return ids;
  }
}
