package io.reffilter.core.internal.jgit;

import com.google.common.collect.Iterables;
import io.reffilter.core.internal.base.text.RawText;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefComparator;
import org.jspecify.annotations.Nullable;

/**
 * What a ref database gave for one prefix. It keeps JGit's own objects, so that only the refs that
 * a query pulls are converted. Names are JGit's strings here, and not raw ones.
 */
final class RefListing {
  final String prefix;

  /** How many listings the query had made before this one. */
  final int age;

  private final NavigableSet<String> excluded;
  private List<Ref> refs;
  private final boolean isTrusted;
  private boolean isSorted;

  /**
   * @param excluded directories, of which none lies in another
   * @param isTrusted whether the refs are known to be in order, as far as their names are ASCII
   */
  RefListing(
      String prefix, NavigableSet<String> excluded, List<Ref> refs, boolean isTrusted, int age) {
    this.isTrusted = isTrusted;
    this.prefix = prefix;
    this.excluded = excluded;
    this.refs = refs;
    this.age = age;
  }

  /** Whether this listing tells if there is a ref of this name. */
  boolean covers(String name) {
    return name.startsWith(prefix) && !liesIn(excluded, name);
  }

  /** Whether it covers all names under a prefix, other than those in the skipped directories. */
  boolean coversAll(String wanted, NavigableSet<String> skipped) {
    return covers(wanted)
        && excluded.stream().allMatch(gap -> !gap.startsWith(wanted) || liesIn(skipped, gap));
  }

  private static boolean liesIn(NavigableSet<String> directories, String name) {
    String directory = directories.isEmpty() ? null : directories.floor(name);
    return directory != null && name.startsWith(directory);
  }

  /** The refs that pass a test, which spares checking the order of all the others. */
  RefListing where(Predicate<Ref> test) {
    List<Ref> found = new ArrayList<>();
    for (Ref ref : refs) {
      if (test.test(ref)) {
        found.add(ref);
      }
    }
    return new RefListing(prefix, excluded, found, isTrusted, age);
  }

  /** The refs from one name up to another, in the order of Java's strings. */
  List<Ref> between(String from, String end) {
    if (!isSorted
        && !(isTrusted
            && RawText.isAscii(from)
            && RawText.isAscii(end.substring(0, end.length() - 1)))) {
      refs = new ArrayList<>(refs);
      refs.sort(RefComparator.INSTANCE);
      isSorted = true;
    }
    int first = countBefore(from);
    return refs.subList(first, Math.max(first, countBefore(end)));
  }

  @Nullable Ref find(String name) {
    return Iterables.getFirst(between(name, name + '\0'), null);
  }

  private int countBefore(String name) {
    int low = 0;
    for (int high = refs.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (refs.get(middle).getName().compareTo(name) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
