package io.reffilter.core.internal.disk.objects;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.values.ObjectType;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** Inflates pack entries and resolves their deltas, on one thread at a time. */
final class PackReader {
  private static final int CACHE_BITS = 12;
  private static final int MAX_CACHE_BYTES = 4 << 20;

  /** Files and trees are larger than commits, and their chains of deltas longer. */
  private static final int MAX_CONTENT_CACHE_BYTES = 24 << 20;

  private static final int MAX_CACHED_CONTENT_BYTES = 1 << 20;
  private static final int CACHE_ENTRY_BYTES = 80;
  private static final int FIXED_BYTES = 32 << 10;

  /** What reading needs of the query that it serves. */
  interface Context {
    void checkCancelled();

    /** Another copy of the delta base at {@code offset}; null if there is none. */
    @Nullable RawObject findElsewhere(Pack pack, long offset, int limit);
  }

  private record Cached(Object packIdentity, long offset, RawObject object) {}

  final ZlibStream zlib = new ZlibStream();
  private final @Nullable Cached[] bases = new Cached[1 << CACHE_BITS];
  private @Nullable MessageDigest digest;
  private int cachedBytes;
  private boolean holdsContent;

  long heapBytes() {
    return (long) FIXED_BYTES + cachedBytes;
  }

  /** The object's size as the entry's header or its delta's header states it, unverified. */
  long statedSize(PackEntry entry, Context context) {
    // One flipped bit can make the size field run on into the data, so check the zlib header.
    int header = entry.pack().data.getInt(entry.dataOffset()) >>> Short.SIZE;
    if ((header & 0x0f00) != 0x0800 || header % 31 != 0) {
      throw damaged(entry, "the header is malformed", null);
    }
    return entry.type() != null
        ? entry.size()
        : new Delta(inflate(entry, Delta.MAX_HEADER_BYTES, Integer.MAX_VALUE, context))
            .resultSize();
  }

  /**
   * An entry's header has no checksum, nor has the offset that led to it. So an object that is read
   * whole, as any small one is, must also have the id that was asked for.
   */
  RawObject read(GitId id, PackEntry entry, int wanted, int limit, Context context) {
    ObjectType type = entry.type();
    RawObject object = cached(entry, limit);
    if (object == null && type != null) {
      boolean small = entry.size() <= Math.min(RawObject.SMALL_BYTES, limit);
      object = new RawObject(type, inflate(entry, small ? limit : wanted, limit, context));
      if (object.bytes().length < entry.size()) {
        return object;
      }
    } else if (object == null) {
      object = applyDeltas(entry, limit, context);
    }
    if (!idOf(object, id.format()).equals(id)) {
      // Resolving the deltas may have put a wrong base into the cache.
      dropCachedBases();
      throw damaged(entry, "it is not object " + id.name(), null);
    }
    return object;
  }

  private GitId idOf(RawObject object, ObjectFormat format) {
    if (digest == null || digest.getDigestLength() != format.byteLength()) {
      digest = Ids.newDigest(format);
    }
    digest.update((object.type() + " " + object.bytes().length + "\0").getBytes(US_ASCII));
    return GitId.of(format, digest.digest(object.bytes()), 0);
  }

  private RawObject applyDeltas(PackEntry entry, int limit, Context context) {
    Deque<PackEntry> deltas = new ArrayDeque<>();
    RawObject object = null;
    for (PackEntry link = entry; object == null; ) {
      deltas.push(link);
      long baseOffset = link.baseOffset();
      try {
        link = link.base(deltas.size());
        object = cached(link, limit);
        ObjectType type = link.type();
        if (object == null && type != null) {
          object =
              remember(link, new RawObject(type, inflate(link, Integer.MAX_VALUE, limit, context)));
        }
      } catch (RepositoryException | IndexOutOfBoundsException e) {
        object = rescue(entry.pack(), baseOffset, limit, context, e);
      }
    }
    for (PackEntry link : deltas) {
      try {
        Delta delta = new Delta(inflate(link, Integer.MAX_VALUE, limit, context));
        object = remember(link, new RawObject(object.type(), delta.applyTo(object.bytes(), limit)));
      } catch (RepositoryException | IndexOutOfBoundsException e) {
        if (link.offset() == entry.offset()) {
          throw e;
        }
        object = rescue(entry.pack(), link.offset(), limit, context, e);
      }
      if (object.bytes().length > RawObject.SMALL_BYTES) {
        context.checkCancelled();
      }
    }
    return object;
  }

  private static RawObject rescue(
      Pack pack, long offset, int limit, Context context, RuntimeException failure) {
    boolean damage = !(failure instanceof RepositoryException known) || ReadFailure.isDamage(known);
    RawObject copy = damage ? context.findElsewhere(pack, offset, limit) : null;
    if (copy == null) {
      throw failure;
    }
    return copy;
  }

  private static int slot(PackEntry entry) {
    long key = entry.offset() + entry.pack().identity.hashCode();
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - CACHE_BITS));
  }

  private @Nullable RawObject cached(PackEntry entry, int limit) {
    Cached cached = bases[slot(entry)];
    return cached != null
            && cached.offset() == entry.offset()
            && cached.packIdentity() == entry.pack().identity
            && cached.object().bytes().length <= limit
        ? cached.object()
        : null;
  }

  private RawObject remember(PackEntry entry, RawObject object) {
    boolean isContent = object.type() == ObjectType.TREE || object.type() == ObjectType.BLOB;
    holdsContent |= isContent;
    if (object.bytes().length <= (isContent ? MAX_CACHED_CONTENT_BYTES : RawObject.SMALL_BYTES)) {
      if (cachedBytes > (holdsContent ? MAX_CONTENT_CACHE_BYTES : MAX_CACHE_BYTES)) {
        dropCachedBases();
      }
      Cached evicted = bases[slot(entry)];
      cachedBytes +=
          object.bytes().length
              + (evicted == null ? CACHE_ENTRY_BYTES : -evicted.object().bytes().length);
      bases[slot(entry)] = new Cached(entry.pack().identity, entry.offset(), object);
    }
    return object;
  }

  /** Drops the cached bases if files and trees have grown the cache beyond its usual limit. */
  void shrink() {
    if (holdsContent && cachedBytes > MAX_CACHE_BYTES) {
      dropCachedBases();
    }
    holdsContent = false;
  }

  private void dropCachedBases() {
    Arrays.fill(bases, null);
    cachedBytes = 0;
  }

  private byte[] inflate(PackEntry entry, int wanted, int limit, Context context) {
    int kept = RawObject.checkedLength(entry.size(), wanted, limit);
    Pack pack = entry.pack();
    zlib.reset();
    try {
      return zlib.finish(
          (buffer, length) -> {
            long position = entry.dataOffset() + zlib.bytesRead();
            int count = (int) Math.min(length, pack.dataEnd() - position);
            pack.data.copy(position, buffer, count);
            return count;
          },
          entry.size(),
          kept,
          context::checkCancelled);
    } catch (DataFormatException | IOException e) {
      throw damaged(entry, String.valueOf(e.getMessage()), e);
    }
  }

  private static RepositoryException damaged(
      PackEntry entry, String reason, @Nullable Exception cause) {
    return ReadFailure.damaged(
        entry.pack().data.path(), "at offset " + entry.offset() + ", " + reason, cause);
  }
}
