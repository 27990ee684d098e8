package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.ObjectType;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;

/**
 * The header of one entry of a pack.
 *
 * @param type null for a delta
 * @param size of the inflated data, which for a delta is not the object's size
 * @param baseOffset where a delta's base starts
 */
record PackEntry(
    Pack pack,
    long offset,
    @Nullable ObjectType type,
    long size,
    long dataOffset,
    long baseOffset) {

  static PackEntry at(Pack pack, long offset) {
    FileData data = pack.data;
    long at = offset;
    int b = data.unsignedByte(at++);
    int code = b >> 4 & 7;
    long size = b & 15;
    for (int shift = 4; b >= 0x80; shift += 7) {
      b = data.unsignedByte(at++);
      size |= (long) (b & 0x7f) << shift;
    }
    long base = -1;
    if (code == Constants.OBJ_OFS_DELTA) {
      long distance = -1;
      do {
        b = data.unsignedByte(at++);
        distance = (distance + 1) << 7 | (b & 0x7f);
      } while (b >= 0x80);
      base = offset - distance;
    } else if (code == Constants.OBJ_REF_DELTA) {
      base = pack.find(data.id(pack.format, at));
      at += pack.format.byteLength();
    }
    ObjectType type = RawObject.typeOf(code);
    if (size < 0 || (type == null && base < 0)) {
      throw new IndexOutOfBoundsException("bad entry at offset " + offset);
    }
    return new PackEntry(pack, offset, type, size, at, base);
  }

  /** The base of this delta, which stands {@code depth} steps down a chain. */
  PackEntry base(int depth) {
    if (depth > pack.ids().size()) {
      throw new IndexOutOfBoundsException("deltas form a loop at offset " + offset);
    }
    return at(pack, baseOffset);
  }

  ObjectType objectType() {
    PackEntry entry = this;
    for (int depth = 0; ; depth++) {
      ObjectType found = entry.type();
      if (found != null) {
        return found;
      }
      entry = entry.base(depth);
    }
  }
}
