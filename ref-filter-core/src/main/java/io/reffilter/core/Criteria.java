package io.reffilter.core;

import io.reffilter.core.values.RefWarning;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link RefQuery} asks for. A query changes only the fresh copy that it hands to the next
 * one.
 */
final class Criteria {
  /** The tests of history; of several revisions for one test, any counts. */
  enum Reach {
    CONTAINS,
    NO_CONTAINS,
    MERGED,
    NO_MERGED,
    RELATED,
    UNRELATED;

    boolean excludes() {
      return this == NO_CONTAINS || this == NO_MERGED || this == UNRELATED;
    }
  }

  List<String> kinds = List.of();
  List<String> patterns = List.of();
  List<String> shortPatterns = List.of();
  List<String> excludes = List.of();
  List<String> pointsAt = List.of();
  final Map<Reach, List<String>> reach = new EnumMap<>(Reach.class);
  List<Field<Boolean>> conditions = List.of();
  List<SortKey> sortKeys = List.of();
  @Nullable String startAfter;
  int limit = Integer.MAX_VALUE;
  boolean rootRefs;
  boolean detachedHead;
  boolean ignoreCase;
  boolean skipMissing;
  ProgressMonitor monitor = NullProgressMonitor.INSTANCE;
  Consumer<? super RefWarning> warningListener = warning -> {};

  Criteria copy() {
    Criteria copy = new Criteria();
    copy.kinds = kinds;
    copy.patterns = patterns;
    copy.shortPatterns = shortPatterns;
    copy.excludes = excludes;
    copy.pointsAt = pointsAt;
    copy.reach.putAll(reach);
    copy.conditions = conditions;
    copy.sortKeys = sortKeys;
    copy.startAfter = startAfter;
    copy.limit = limit;
    copy.rootRefs = rootRefs;
    copy.detachedHead = detachedHead;
    copy.ignoreCase = ignoreCase;
    copy.skipMissing = skipMissing;
    copy.monitor = monitor;
    copy.warningListener = warningListener;
    return copy;
  }

  /** Whether the storage's own order is the one asked for. */
  boolean isInNameOrder() {
    return sortKeys.isEmpty() || (!ignoreCase && sortKeys.get(0).isNameOrder());
  }
}
