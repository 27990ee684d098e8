package io.reffilter.core.internal.git.storage;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import org.jspecify.annotations.Nullable;

/** Reads objects on one thread at a time. A missing object gives null, or -1 for a number. */
public interface ObjectCursor extends AutoCloseable {
  @Nullable ObjectType type(GitId id);

  long size(GitId id);

  /**
   * At least the first {@code wanted} bytes of an object, or all of a shorter one.
   *
   * @throws LimitExceededException if that takes loading more than {@code limit} bytes of one
   *     object
   */
  @Nullable RawObject read(GitId id, int wanted, int limit);

  /** The bytes that the object takes on disk, or its {@link #size} if the store cannot tell. */
  default long diskSize(GitId id) {
    return size(id);
  }

  /** The zero id for an object that is not stored as a delta, and if the store cannot tell. */
  default @Nullable GitId deltaBase(GitId id) {
    return type(id) == null ? null : GitId.zero(id.format());
  }

  @Override
  void close();
}
