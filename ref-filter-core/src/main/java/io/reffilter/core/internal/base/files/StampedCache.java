package io.reffilter.core.internal.base.files;

import io.reffilter.core.errors.RepositoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the result of a search that looks at a few paths, for as long as the stamps of those paths
 * stay the same. Thread-safe.
 *
 * <p>A stamp proves something only if it was taken before the search, but only the search tells
 * which paths matter. So the paths that the previous search depended on are stamped before each
 * search, and a cache that is asked only once takes no stamps.
 */
public final class StampedCache<T extends StampedCache.Finding> {
  /** What a search gives. */
  public interface Finding {
    /** The files and directories, present or absent, that decide what is found. */
    List<Path> witnesses();
  }

  /** {@code stamps} has one for each witness, or is null if the result must not be reused. */
  private record Entry<T>(Object origin, T found, @Nullable List<@Nullable FileStamp> stamps) {}

  private volatile @Nullable Entry<T> latest;

  /** {@code origin} is where the search starts; a result is reused only for an equal origin. */
  public T current(Object origin, Stamps now, Supplier<T> search) {
    Entry<T> known = latest;
    if (known != null && known.origin().equals(origin) && stillHolds(known, now)) {
      return known.found();
    }
    List<Path> expected = known == null ? List.of() : known.found().witnesses();
    List<@Nullable FileStamp> before = stampsOf(expected, known == null ? null : known.stamps());
    T found = search.get();
    // A file that was absent before may have come during the search, and may go again.
    boolean proven =
        before != null
            && found.witnesses().equals(expected)
            && before.equals(stampsOf(expected, null));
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
      // If the failure matters, the search will meet it too, and report it with its own message.
      return false;
    }
  }

  /** Null if the stamp of any path cannot be taken. */
  private static @Nullable List<@Nullable FileStamp> stampsOf(
      List<Path> paths, @Nullable List<@Nullable FileStamp> earlier) {
    List<@Nullable FileStamp> stamps = new ArrayList<>();
    try {
      for (Path path : paths) {
        stamps.add(
            FileStamp.continued(
                earlier == null ? null : earlier.get(stamps.size()), FileStamp.of(path)));
      }
      return stamps;
    } catch (RepositoryException unknown) {
      return null;
    }
  }
}
