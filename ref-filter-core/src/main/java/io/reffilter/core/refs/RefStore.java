package io.reffilter.core.refs;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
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

  /**
   * Like {@link #scan(String, String)}, but a ref whose name is not {@code needed} may be left out,
   * and cannot fail it.
   */
  default SortedRefs scan(String prefix, String from, Predicate<String> needed) {
    return scan(prefix, from);
  }

  @Nullable RefRecord read(String name);

  /** The names outside {@code refs/}, in any order; some may be no refs. */
  Collection<String> topLevelNames();

  /** The newest entry first, read as they are asked for. */
  Iterator<ReflogEntry> reflog(String name);

  /** Whether the ref has a log, even one whose entries have all expired. */
  default boolean hasReflog(String name) {
    return reflog(name).hasNext();
  }

  /** Whether a ref of this name may not be seen, or even named. */
  default boolean hides(String name) {
    return false;
  }

  /** Whether {@link #reflog} gives nothing because the log could tell of a hidden ref. */
  default boolean withholdsLogOf(String name) {
    return false;
  }

  /**
   * The directories in which a ref may be a file, so that the file system decides which spellings
   * find it.
   */
  default List<Path> looseDirectories() {
    return List.of();
  }

  /** Whether a prefix that ends inside a name costs as much as the whole directory around it. */
  default boolean scansWholeDirectories() {
    return false;
  }

  /** False only if there is no replace ref. Every query that reads an object asks this. */
  default boolean mayHaveReplaceRefs() {
    return true;
  }

  /** False only if no ref starts with {@code directory}, which ends in a slash. */
  default boolean mayHaveRefsIn(String directory) {
    return scan(directory, directory).hasNext();
  }
}
