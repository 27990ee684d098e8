package io.reffilter.core.storage;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.MappedFile;
import io.reffilter.core.values.ObjectType;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Inflates pack entries and resolves their deltas, on one thread at a time. */
final class PackReader {
  private static final int CACHE_BITS = 12;
  private static final int MAX_CACHE_BYTES = 4 << 20;
  private static final int MAX_CACHED_OBJECT_BYTES = 64 << 10;

  private record Cached(Object packIdentity, long offset, RawObject object) {}

  private final Inflater inflater = new Inflater();
  private final byte[] input = new byte[4096];
  private final @Nullable Cached[] bases = new Cached[1 << CACHE_BITS];
  private int cachedBytes;

  long objectSize(PackEntry entry) {
    return entry.type() != null
        ? entry.size()
        : new Delta(inflate(entry, Delta.MAX_HEADER_BYTES, Integer.MAX_VALUE)).resultSize();
  }

  RawObject read(PackEntry entry, int wanted, int limit) {
    ObjectType type = entry.type();
    RawObject object = cached(entry, limit);
    if (object != null) {
      return object;
    }
    if (type != null) {
      return new RawObject(type, inflate(entry, wanted, limit));
    }
    Deque<PackEntry> deltas = new ArrayDeque<>();
    for (PackEntry link = entry; object == null; ) {
      deltas.push(link);
      link = link.base(deltas.size());
      object = cached(link, limit);
      ObjectType baseType = link.type();
      if (object == null && baseType != null) {
        object = remember(link, new RawObject(baseType, inflate(link, Integer.MAX_VALUE, limit)));
      }
    }
    for (PackEntry link : deltas) {
      Delta delta = new Delta(inflate(link, Integer.MAX_VALUE, limit));
      object = remember(link, new RawObject(object.type(), delta.applyTo(object.bytes(), limit)));
    }
    return object;
  }

  private static int slot(PackEntry entry) {
    return (int) ((entry.offset() * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - CACHE_BITS));
  }

  private @Nullable RawObject cached(PackEntry entry, int limit) {
    Cached cached = bases[slot(entry)];
    boolean hit =
        cached != null
            && cached.offset() == entry.offset()
            && cached.packIdentity() == entry.pack().identity;
    return cached != null && hit && cached.object().bytes().length <= limit
        ? cached.object()
        : null;
  }

  private RawObject remember(PackEntry entry, RawObject object) {
    if (object.bytes().length <= MAX_CACHED_OBJECT_BYTES) {
      Cached evicted = bases[slot(entry)];
      cachedBytes +=
          object.bytes().length - (evicted == null ? 0 : evicted.object().bytes().length);
      if (cachedBytes > MAX_CACHE_BYTES) {
        Arrays.fill(bases, null);
        cachedBytes = object.bytes().length;
      }
      bases[slot(entry)] = new Cached(entry.pack().identity, entry.offset(), object);
    }
    return object;
  }

  private byte[] inflate(PackEntry entry, int wanted, int limit) {
    byte[] output = new byte[RawObject.checkedLength(entry.size(), wanted, limit)];
    MappedFile data = entry.pack().data;
    long position = entry.dataOffset();
    inflater.reset();
    try {
      for (int filled = 0; filled < output.length; ) {
        if (inflater.finished() || inflater.needsDictionary() || position >= data.size()) {
          throw new DataFormatException("the data ends early");
        }
        if (inflater.needsInput()) {
          int length =
              (int)
                  Math.min(
                      Math.min(input.length, output.length - filled + 128L),
                      data.size() - position);
          data.copy(position, input, length);
          position += length;
          inflater.setInput(input, 0, length);
        }
        filled += inflater.inflate(output, filled, output.length - filled);
      }
      return output;
    } catch (DataFormatException e) {
      throw new RepositoryException(
          data.path() + " is damaged at offset " + entry.offset() + ": " + e.getMessage(), e);
    }
  }

  void close() {
    inflater.end();
  }
}
