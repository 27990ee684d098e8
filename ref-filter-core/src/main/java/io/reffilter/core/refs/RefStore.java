package io.reffilter.core.refs;

import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * One query's view of a ref storage, in which a ref keeps the value that it was first read with. It
 * follows no symbolic ref, and is not thread-safe.
 */
public interface RefStore {
  /**
   * The refs under {@code prefix} in byte order, from the first whose name is at least {@code
   * from}.
   */
  SortedRefs scan(String prefix, String from);

  @Nullable RefRecord read(String name);

  /** The names outside {@code refs/}, in any order; some may be no refs. */
  Collection<String> topLevelNames();

  /** The newest entry first, read as they are asked for. */
  Iterator<ReflogEntry> reflog(String name);

  /** Whether a prefix that ends inside a name costs as much as the whole directory around it. */
  default boolean scansWholeDirectories() {
    return false;
  }

  /** False only if no ref starts with {@code directory}, which ends in a slash. */
  default boolean mayHaveRefsIn(String directory) {
    return scan(directory, directory).hasNext();
  }
}
