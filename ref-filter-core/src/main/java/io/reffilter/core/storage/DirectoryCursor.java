package io.reffilter.core.storage;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Looks an object up in packs, then loose, then in packs again, since a repack may have moved it.
 */
final class DirectoryCursor implements ObjectCursor {
  private static final int MAX_RESCANS = 10;

  private final ObjectDirectories store;
  private final PackReader packReader = new PackReader();

  DirectoryCursor(ObjectDirectories store) {
    this.store = store;
  }

  @Override
  public @Nullable ObjectType type(ObjectId id) {
    return find(id, PackEntry::objectType, 0, 0, loose -> loose.start().type());
  }

  @Override
  public long size(ObjectId id) {
    return requireNonNullElse(find(id, packReader::objectSize, 0, 0, LooseObject::size), -1L);
  }

  @Override
  public @Nullable RawObject read(ObjectId id, int wanted, int limit) {
    return find(
        id, entry -> packReader.read(entry, wanted, limit), wanted, limit, LooseObject::start);
  }

  @Override
  public long diskSize(ObjectId id) {
    return requireNonNullElse(
        find(id, entry -> entry.pack().entryLength(entry.offset()), 0, 0, LooseObject::diskSize),
        -1L);
  }

  @Override
  public @Nullable ObjectId deltaBase(ObjectId id) {
    return find(
        id,
        entry -> entry.type() == null ? entry.pack().idAt(entry.baseOffset()) : ObjectId.zeroId(),
        0,
        0,
        loose -> ObjectId.zeroId());
  }

  private <T> @Nullable T find(
      ObjectId id,
      Function<PackEntry, T> ofPacked,
      int wanted,
      int limit,
      Function<LooseObject, T> ofLoose) {
    List<Pack> packs = store.packs();
    for (int rescans = 0; rescans < MAX_RESCANS; rescans++) {
      for (Pack pack : packs) {
        try {
          long offset = pack.find(id);
          if (offset >= 0) {
            return ofPacked.apply(PackEntry.at(pack, offset));
          }
        } catch (IndexOutOfBoundsException e) {
          throw new RepositoryException(pack.data.path() + " is damaged at object " + id.name(), e);
        }
      }
      String hex = id.name();
      for (Path directory : store.directories()) {
        LooseObject loose =
            LooseObject.read(
                directory.resolve(hex.substring(0, 2) + "/" + hex.substring(2)), wanted, limit);
        if (loose != null) {
          return ofLoose.apply(loose);
        }
      }
      // The query has already heard of damaged packs.
      List<Pack> current = store.rescanPacks(new Warnings(repeated -> {}));
      if (current.equals(packs)) {
        break;
      }
      packs = current;
    }
    return null;
  }

  @Override
  public void close() {
    packReader.close();
  }
}
