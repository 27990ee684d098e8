package io.reffilter.core.internal.git.refs;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.values.GitId;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a query wants of a store: the refs under {@code prefix}, from the name {@code from} on, and
 * outside the {@code skipped} directories. The other parts only allow the store to leave refs out,
 * so the caller must test what it gets.
 *
 * @param skipped each ends in a slash, and none lies in another.
 * @param needed whether a name is wanted; null if all are. A ref that is not wanted fails no scan.
 * @param tips what the wanted refs point at; null if that does not matter
 */
public record RefScan(
    @Raw String prefix,
    @Raw String from,
    NavigableSet<@Raw String> skipped,
    @Nullable Predicate<@Raw String> needed,
    @Nullable Tips tips) {

  /** The objects that a ref must point at, directly or through tags. */
  public interface Tips {
    /** Null if replace refs apply, so that what a store knows of an object may not hold. */
    @Nullable Set<GitId> ids();

    /** The refs that may point at one. It keeps those in doubt, and neither fails nor warns. */
    List<RefRecord> narrow(List<RefRecord> refs);
  }

  public RefScan {
    from = from.compareTo(prefix) > 0 ? from : prefix;
  }

  public static RefScan of(@Raw String prefix) {
    return of(prefix, prefix, null);
  }

  public static RefScan of(
      @Raw String prefix, @Raw String from, @Nullable Predicate<@Raw String> needed) {
    return new RefScan(prefix, from, Collections.emptyNavigableSet(), needed, null);
  }

  public RefScan under(@Raw String otherPrefix) {
    return new RefScan(otherPrefix, from, skipped, needed, tips);
  }

  public boolean needs(@Raw String name) {
    return needed == null || needed.test(name);
  }

  /** The skipped directory that the name lies in; null if there is none. */
  public @Nullable @Raw String skippedAround(@Raw String name) {
    String directory = skipped.isEmpty() ? null : skipped.floor(name);
    return directory != null && name.startsWith(directory) ? directory : null;
  }

  /**
   * Reads from a store that can start at any name, and starts anew after each skipped directory.
   */
  public SortedRefs leaping(@Raw String start, Function<@Raw String, SortedRefs> startAt) {
    SortedRefs first = startAt.apply(start);
    return skipped.isEmpty()
        ? first
        : new SortedRefs() {
          private SortedRefs rest = first;

          @Override
          protected @Nullable RefRecord advance() {
            while (rest.hasNext()) {
              RefRecord ref = rest.next();
              String directory = skippedAround(ref.name());
              if (directory == null) {
                return ref;
              }
              rest = startAt.apply(directory + Character.MAX_VALUE);
            }
            return null;
          }
        };
  }
}
