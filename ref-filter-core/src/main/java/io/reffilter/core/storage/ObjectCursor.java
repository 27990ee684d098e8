package io.reffilter.core.storage;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.values.ObjectType;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Reads objects on one thread at a time. A missing object gives null, or -1 for a number. */
public interface ObjectCursor extends AutoCloseable {
  @Nullable ObjectType type(ObjectId id);

  long size(ObjectId id);

  /**
   * At least the first {@code wanted} bytes of an object, or all of a shorter one.
   *
   * @throws LimitExceededException if that takes loading more than {@code limit} bytes of one
   *     object
   */
  @Nullable RawObject read(ObjectId id, int wanted, int limit);

  /** The object's own size where the storage does not tell. */
  default long diskSize(ObjectId id) {
    return size(id);
  }

  /** The zero id for a whole object, and where the storage does not tell. */
  default @Nullable ObjectId deltaBase(ObjectId id) {
    return type(id) == null ? null : ObjectId.zeroId();
  }

  @Override
  void close();
}
