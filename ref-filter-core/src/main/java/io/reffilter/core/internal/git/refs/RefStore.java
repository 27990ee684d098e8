package io.reffilter.core.internal.git.refs;

import io.reffilter.core.internal.base.text.Raw;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One query's view of the stored refs, in which a ref keeps the value that it was first read with.
 * It follows no symbolic ref, and is not thread-safe.
 */
public interface RefStore {
  /** The refs in byte order. */
  SortedRefs scan(RefScan scan);

  /** Whether {@link #expect} is worth calling. */
  default boolean looksUpTogether() {
    return false;
  }

  /** Says that these valid names are about to be read, so that one lookup can find them all. */
  default void expect(List<@Raw String> names) {}

  @Nullable RefRecord read(@Raw String name);

  /** The names outside {@code refs/}, in any order; some may be no refs. */
  Collection<@Raw String> topLevelNames();

  /** The ref's log, the newest entry first. Entries are read as they are asked for. */
  Iterator<ReflogEntry> reflog(@Raw String name);

  /** Whether the ref has a log, even one whose entries have all expired. */
  default boolean hasReflog(@Raw String name) {
    return reflog(name).hasNext();
  }

  /** Whether a restriction forbids showing a ref of this name, or even mentioning the name. */
  default boolean hides(@Raw String name) {
    return false;
  }

  /** Whether {@link #reflog} gives nothing because the log could tell of a hidden ref. */
  default boolean withholdsLogOf(@Raw String name) {
    return false;
  }

  /**
   * The directories in which a ref may be a file, so that the file system decides which spellings
   * find it.
   */
  default List<Path> looseDirectories() {
    return List.of();
  }

  /** Whether a scan of {@code refs/heads/a} costs as much as a scan of {@code refs/heads/}. */
  default boolean scansWholeDirectories() {
    return false;
  }

  /** False only if there is no replace ref. Every query that reads an object asks this. */
  default boolean mayHaveReplaceRefs() {
    return true;
  }

  /** False only if no ref starts with {@code directory}, which ends in a slash. */
  default boolean mayHaveRefsIn(@Raw String directory) {
    return scan(RefScan.of(directory)).hasNext();
  }
}
