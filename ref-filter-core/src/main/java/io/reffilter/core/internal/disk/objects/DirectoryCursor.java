package io.reffilter.core.internal.disk.objects;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.files.StatCache;
import io.reffilter.core.internal.git.storage.ObjectCursor;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Looks an object up in packs, then loose, then in packs again, since a repack may have moved it. A
 * copy that cannot be read is passed over, and its failure is thrown only if no copy can be read.
 */
final class DirectoryCursor implements ObjectCursor, PackReader.Context {
  /** Checking a small object may load a delta base of this size. */
  private static final int MAX_CHECKED_BASE_BYTES = 1 << 20;

  private static final int MAX_NESTED_RESCUES = 8;

  private final ObjectDirectories store;
  private final PackReader reader;

  /** The packs whose damaged delta bases are being looked for elsewhere. */
  private final List<Pack> avoided = new ArrayList<>(0);

  /** An object is often read right after its type was asked for. */
  private @Nullable GitId lastId;

  private @Nullable PackEntry lastEntry;

  DirectoryCursor(ObjectDirectories store) {
    this.store = store;
    this.reader = store.readers.take();
  }

  @Override
  public @Nullable ObjectType type(GitId id) {
    return new Search<>(id, entry -> packedType(id, entry), 0, 0, loose -> loose.start().type())
        .run();
  }

  /**
   * Whether a type from a pack entry's header must be verified. One flipped bit turns a commit into
   * a blob, which history filters would silently skip. Few refs name blobs or trees.
   */
  static boolean needsCheck(ObjectType stated) {
    return stated == ObjectType.BLOB || stated == ObjectType.TREE;
  }

  private ObjectType packedType(GitId id, PackEntry entry) {
    ObjectType stated;
    try {
      stated = entry.objectType();
    } catch (IndexOutOfBoundsException damagedBase) {
      return reader.read(id, entry, 0, MAX_CHECKED_BASE_BYTES, this).type();
    }
    if (needsCheck(stated)) {
      checkedSize(id, entry);
    }
    return stated;
  }

  /** A small object is read, to be sure of what its header says. */
  private long checkedSize(GitId id, PackEntry entry) {
    long size = reader.statedSize(entry, this);
    try {
      return size > RawObject.SMALL_BYTES
          ? size
          : reader.read(id, entry, 0, MAX_CHECKED_BASE_BYTES, this).bytes().length;
    } catch (LimitExceededException largeBase) {
      return size;
    }
  }

  @Override
  public long size(GitId id) {
    return requireNonNullElse(
        new Search<>(id, entry -> checkedSize(id, entry), 0, 0, LooseObject::size).run(), -1L);
  }

  @Override
  public @Nullable RawObject read(GitId id, int wanted, int limit) {
    return new Search<>(
            id,
            entry -> reader.read(id, entry, wanted, limit, this),
            wanted,
            limit,
            LooseObject::start)
        .run();
  }

  @Override
  public long diskSize(GitId id) {
    Function<PackEntry, Long> ofPacked = entry -> reverse(entry.pack()).entryLength(entry.offset());
    return requireNonNullElse(new Search<>(id, ofPacked, 0, 0, LooseObject::diskSize).run(), -1L);
  }

  @Override
  public @Nullable GitId deltaBase(GitId id) {
    Function<PackEntry, GitId> ofPacked =
        entry ->
            entry.type() == null
                ? reverse(entry.pack()).idAt(entry.baseOffset())
                : GitId.zero(id.format());
    return new Search<>(id, ofPacked, 0, 0, loose -> GitId.zero(id.format())).run();
  }

  private @Nullable PackEntry entryIn(Pack pack, GitId id) {
    if (lastEntry == null || lastEntry.pack() != pack || !id.equals(lastId)) {
      long offset = pack.find(id);
      if (offset < 0) {
        return null;
      }
      lastEntry = PackEntry.at(pack, offset);
      lastId = id;
    }
    return lastEntry;
  }

  private ReverseIndex reverse(Pack pack) {
    return pack.reverse(store.checkCancelled);
  }

  @Override
  public void checkCancelled() {
    store.checkCancelled.run();
  }

  @Override
  public @Nullable RawObject findElsewhere(Pack pack, long offset, int limit) {
    if (avoided.size() == MAX_NESTED_RESCUES) {
      return null;
    }
    avoided.add(pack);
    try {
      return read(reverse(pack).idAt(offset), Integer.MAX_VALUE, limit);
    } finally {
      avoided.remove(avoided.size() - 1);
    }
  }

  @Override
  public void close() {

    store.readers.giveBack(reader);
  }

  /** One search for a value of one object. */
  private final class Search<T> {
    private final GitId id;
    private final Function<PackEntry, T> ofPacked;
    private final int wanted;
    private final int limit;
    private final Function<LooseObject, T> ofLoose;
    private @Nullable RefFilterException failure;

    Search(
        GitId id,
        Function<PackEntry, T> ofPacked,
        int wanted,
        int limit,
        Function<LooseObject, T> ofLoose) {
      this.id = id;
      this.ofPacked = ofPacked;
      this.wanted = wanted;
      this.limit = limit;
      this.ofLoose = ofLoose;
    }

    /** Null only if every place could be read, and none has the object. */
    @Nullable T run() {
      PackSet packs = store.packs();
      for (int rescans = 0; packs != null; rescans++) {
        failure = null;
        T found = inLayers(packs);
        found = found != null ? found : in(packs.uncovered);
        found = found != null ? found : loose();
        // A multi-pack-index names one copy only, and may be wrong.
        found = found != null ? found : in(packs.covered);
        if (found != null) {
          return found;
        }
        packs.scanFailures.forEach(this::note);
        if (rescans == ObjectDirectories.MAX_RESCANS) {
          throw ReadFailure.changed(store.directories().get(0));
        }
        packs = store.rescan(packs, failure);
      }
      if (failure != null) {
        throw failure;
      }
      return null;
    }

    /**
     * Keeps the failure that matters most. A changed file comes first, since it leads to a retry.
     * Damage yields to any other failed read, since the copy that could not be read may be sound.
     */
    private void note(RefFilterException met) {
      if (failure == null
          || ReadFailure.Kind.CHANGE.matches(met)
          || (ReadFailure.isDamage(failure)
              && met instanceof RepositoryException
              && !ReadFailure.isDamage(met))) {
        failure = met;
      }
    }

    private @Nullable T inLayers(PackSet packs) {
      for (int i = packs.layers.size() - 1; i >= 0; i--) {
        PackSet.Layer layer = packs.layers.get(i);
        try {
          int number = layer.index().packOf(id);
          Pack pack = number < 0 ? null : layer.packs()[number];
          T found = pack == null ? null : in(pack);
          if (found != null) {
            return found;
          }
        } catch (RepositoryException e) {
          note(e);
        }
      }
      return null;
    }

    private @Nullable T in(PackGroup group) {
      List<Pack> packs = group.near(id, Integer.MAX_VALUE, store.checkCancelled);
      for (int i = 0; i < packs.size(); i++) {
        T found = in(packs.get(i));
        if (found != null) {
          return found;
        }
      }
      return null;
    }

    private @Nullable T in(Pack pack) {
      try {
        PackEntry entry = avoided.contains(pack) ? null : entryIn(pack, id);
        return entry == null ? null : ofPacked.apply(entry);
      } catch (IndexOutOfBoundsException e) {
        note(ReadFailure.damaged(pack.data.path(), "object " + id.name() + " is malformed", e));
      } catch (RepositoryException | LimitExceededException e) {
        note(e);
      }
      return null;
    }

    private @Nullable T loose() {
      String hex = id.name();
      for (Path directory : store.directories()) {
        Path file = directory.resolve(hex.substring(0, 2)).resolve(hex.substring(2));
        try {
          if (!store.trustsAbsentFiles()) {
            StatCache.refreshDirectory(directory);
            StatCache.refresh(file);
          }
          LooseObject loose =
              LooseObject.read(file, wanted, limit, reader.zlib, store.checkCancelled);
          if (loose != null) {
            return ofLoose.apply(loose);
          }
        } catch (RepositoryException | LimitExceededException e) {
          note(e);
        }
      }
      return null;
    }
  }
}
