package io.reffilter.core.internal.git.refs;

import io.reffilter.core.internal.base.text.Glob;
import io.reffilter.core.internal.base.work.Progress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/** A set of raw patterns, of which a name must match one. */
public final class RefPatterns {
  private final boolean ofFullNames;
  private final IntConsumer meter;
  private final Set<String> literals = new HashSet<>();
  private final List<Glob> globs = new ArrayList<>();

  private RefPatterns(
      Collection<String> patterns, boolean ofFullNames, boolean ignoreCase, Progress progress) {
    meter = progress::steps;
    this.ofFullNames = ofFullNames;
    for (String pattern : patterns) {
      meter.accept(1 + pattern.length());
      if (ignoreCase || !Glob.literalPrefix(pattern).equals(pattern)) {
        globs.add(
            ofFullNames ? Glob.ofPath(pattern, ignoreCase) : Glob.ofName(pattern, ignoreCase));
      } else {
        literals.add(pattern);
      }
    }
    if (ignoreCase && ofFullNames) {
      // Git matches leading components exactly, even when it ignores case.
      literals.addAll(patterns);
    }
  }

  /**
   * Patterns as {@code for-each-ref} reads them: leading components, or a glob of the full name.
   */
  public static RefPatterns ofFullNames(
      Collection<String> patterns, boolean ignoreCase, Progress progress) {
    return new RefPatterns(patterns, true, ignoreCase, progress);
  }

  /** Patterns as {@code branch} and {@code tag} read them: globs of the name without its kind. */
  public static RefPatterns ofShortNames(
      Collection<String> patterns, boolean ignoreCase, Progress progress) {
    return new RefPatterns(patterns, false, ignoreCase, progress);
  }

  public boolean isEmpty() {
    return literals.isEmpty() && globs.isEmpty();
  }

  public boolean matches(String fullName) {
    meter.accept(1);
    String name = ofFullNames ? fullName : RefNames.withoutKind(fullName);
    if (!literals.isEmpty()
        && (literals.contains(name) || (ofFullNames && matchesLeadingComponents(name)))) {
      return true;
    }
    for (Glob glob : globs) {
      if (glob.matches(name, meter)) {
        return true;
      }
    }
    return false;
  }

  /** Whether every full name that starts with {@code prefix} is sure to match. */
  public boolean matchesAllUnder(String prefix) {
    return ofFullNames && matchesLeadingComponents(prefix);
  }

  private boolean matchesLeadingComponents(String name) {
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      meter.accept(1 + slash / Long.SIZE);
      if (literals.contains(name.substring(0, slash))
          || literals.contains(name.substring(0, slash + 1))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The fewest prefixes, in byte order, that cover what {@code patterns} can match under {@code
   * roots}.
   */
  public static List<String> prefixesToScan(Collection<String> roots, Collection<String> patterns) {
    SortedSet<String> candidates = new TreeSet<>(patterns.isEmpty() ? roots : List.of());
    for (String pattern : patterns) {
      String literal = Glob.literalPrefix(pattern);
      for (String root : roots) {
        if (literal.startsWith(root) || root.startsWith(literal)) {
          candidates.add(literal.length() > root.length() ? literal : root);
        }
      }
    }
    List<String> prefixes = new ArrayList<>();
    for (String candidate : candidates) {
      if (prefixes.isEmpty() || !candidate.startsWith(prefixes.get(prefixes.size() - 1))) {
        prefixes.add(candidate);
      }
    }
    return prefixes;
  }
}
