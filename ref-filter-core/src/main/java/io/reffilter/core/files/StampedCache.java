package io.reffilter.core.files;

import io.reffilter.core.errors.RepositoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Something that was found by looking at a few paths, and is kept for as long as their stamps stay
 * the same. Thread-safe.
 *
 * <p>A stamp proves something only if it was taken before the search, but only the search tells
 * which paths matter. So each search takes the stamps for the paths of the one before it, and an
 * instance that is asked once takes none.
 */
public final class StampedCache<T extends StampedCache.Finding> {
  /** What a search gives. */
  public interface Finding {
    /** The files and directories, present or absent, that decide what is found. */
    List<Path> witnesses();
  }

  /** {@code stamps} has one for each witness, and is null if they prove nothing. */
  private record Entry<T>(Object origin, T found, @Nullable List<@Nullable FileStamp> stamps) {}

  private volatile @Nullable Entry<T> latest;

  /** {@code origin} is where the search starts; nothing is reused for another. */
  public T current(Object origin, Stamps now, Supplier<T> search) {
    Entry<T> known = latest;
    if (known != null && known.origin().equals(origin) && stillHolds(known, now)) {
      return known.found();
    }
    List<Path> expected = known == null ? List.of() : known.found().witnesses();
    List<@Nullable FileStamp> before = stampsOf(expected);
    T found = search.get();
    // A file that was absent before may have come during the search, and may go again.
    boolean proven =
        before != null && found.witnesses().equals(expected) && before.equals(stampsOf(expected));
    latest = new Entry<>(origin, found, proven ? before : null);
    return found;
  }

  private boolean stillHolds(Entry<T> known, Stamps now) {
    List<@Nullable FileStamp> stamps = known.stamps();
    try {
      for (int i = 0; stamps != null && i < stamps.size(); i++) {
        if (!now.confirm(known.found().witnesses().get(i), stamps.get(i))) {
          return false;
        }
      }
      return stamps != null;
    } catch (RepositoryException unknown) {
      // The search meets the same failure if it matters, and reports it in its own words.
      return false;
    }
  }

  /** Null if one cannot be taken. */
  private static @Nullable List<@Nullable FileStamp> stampsOf(List<Path> paths) {
    List<@Nullable FileStamp> stamps = new ArrayList<>();
    try {
      for (Path path : paths) {
        stamps.add(FileStamp.of(path));
      }
      return stamps;
    } catch (RepositoryException unknown) {
      return null;
    }
  }
}
