package io.reffilter.core.internal.git.storage;

import io.reffilter.core.values.GitId;

/**
 * The sets of ancestors that were stored for some commits when the repository was packed. They
 * follow the true parents. Not thread-safe.
 */
public interface Bitmaps {
  /** A set of objects, which can be combined only with others from the same bitmaps. */
  interface Reached {
    /** It may be true for a tree or a blob too. */
    boolean contains(GitId object);

    void addCommit(GitId commit);

    /** Adds all that the commit reaches, or returns false if it has no bitmap. */
    boolean addReachedBy(GitId commit);

    void addAll(Reached others);

    /** How many of the commits {@code others} lacks. */
    int commitsNotIn(Reached others);
  }

  Reached newSet();
}
