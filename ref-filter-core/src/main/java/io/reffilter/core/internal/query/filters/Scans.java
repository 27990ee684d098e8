package io.reffilter.core.internal.query.filters;

import io.reffilter.core.internal.base.text.Glob;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefPatterns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Works out which ranges of the ref storage a query has to read. */
final class Scans {
  /** The refs that start with {@code key}, or the one ref of that name. */
  record Scan(@Raw String key, boolean exact) {
    boolean covers(@Raw String name) {
      return exact ? name.equals(key) : name.startsWith(key);
    }
  }

  static final Scan ALL = new Scan("", false);

  private Scans() {}

  /**
   * The ranges to read, in byte order and without overlap. {@code wholeDirectories} says whether
   * the backend reads a whole directory for a prefix that ends inside a name.
   */
  static List<Scan> of(NameSelection names, boolean wholeDirectories) {
    List<String> kinds = names.kinds();
    List<String> roots = kinds.isEmpty() ? List.of(RefNames.REFS) : kinds;
    if (names.has(NameFilter.NAMED)) {
      return new TreeSet<>(names.arguments(NameFilter.NAMED))
          .stream()
              .filter(name -> kinds.isEmpty() || roots.stream().anyMatch(name::startsWith))
              .map(name -> new Scan(name, true))
              .toList();
    }
    if (names.has(NameFilter.STARTING_WITH)) {
      return prefixes(RefPatterns.prefixesToScan(roots, names.arguments(NameFilter.STARTING_WITH)));
    }
    if (names.has(NameFilter.IGNORING_CASE)) {
      return prefixes(RefPatterns.prefixesToScan(roots, List.of()));
    }
    List<String> patterns = new ArrayList<>(names.arguments(NameFilter.MATCHING));
    if (patterns.isEmpty()) {
      for (String kind : kinds) {
        for (String glob : names.arguments(NameFilter.MATCHING_SHORT_NAME)) {
          patterns.add(kind + glob);
        }
      }
    }
    return wholeDirectories && !patterns.isEmpty()
        ? byComponents(roots, patterns)
        : prefixes(RefPatterns.prefixesToScan(roots, patterns));
  }

  private static List<Scan> prefixes(List<String> prefixes) {
    List<Scan> scans = new ArrayList<>();
    for (String prefix : prefixes) {
      scans.add(new Scan(prefix, false));
    }
    return scans;
  }

  /**
   * A plain pattern such as {@code refs/heads} matches that ref and that directory only, so other
   * names that start with the same text need not be read.
   */
  private static List<Scan> byComponents(List<String> roots, List<String> patterns) {
    List<String> widened = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (String pattern : patterns) {
      boolean plain = Glob.literalPrefix(pattern).equals(pattern) && !pattern.endsWith("/");
      widened.add(plain ? pattern + "/" : pattern);
      if (plain && roots.stream().anyMatch(pattern::startsWith)) {
        names.add(pattern);
      }
    }
    NavigableSet<String> directories = new TreeSet<>(RefPatterns.prefixesToScan(roots, widened));
    List<Scan> scans = new ArrayList<>(prefixes(List.copyOf(directories)));
    for (String name : names) {
      String before = directories.floor(name);
      if (before == null || !name.startsWith(before)) {
        scans.add(new Scan(name, true));
      }
    }
    scans.sort(Comparator.comparing(Scan::key));
    return scans;
  }
}
