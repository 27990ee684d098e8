package io.reffilter.core.internal.git.storage;

import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One query's view of a repository's objects. Thread-safe. */
public interface ObjectStore {
  /** Closing the cursor hands its buffers back for the next one. */
  ObjectCursor newCursor();

  /** A search that may remember directory listings. */
  IdSearch newIdSearch();

  /** The commit-graph that JGit has read, as an object of a type internal to JGit; else null. */
  default @Nullable Object jgitCommitGraph() {
    return null;
  }

  /** Null if there are none. Only JGit reads them. */
  default @Nullable Bitmaps bitmaps() {
    return null;
  }

  /** What earlier queries have learnt through {@link #typesInBulk}; null if nothing is kept. */
  default @Nullable KnownNonTags nonTags() {
    return null;
  }

  /**
   * The types of the objects by index, as far as they are cheaper to find together than one by one.
   * A null type only means that the object must be looked up alone.
   *
   * @param isCommit by index, whether the object is known to be a commit if it exists at all
   */
  default @Nullable ObjectType[] typesInBulk(
      List<GitId> ids, IntPredicate isCommit, Helpers helpers) {
    return new ObjectType[ids.size()];
  }
}
