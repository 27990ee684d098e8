package io.reffilter.core.internal.query;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.values.RefWarning;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.jspecify.annotations.Nullable;

/**
 * What a query asks for, apart from its conditions and sort keys. The fields are mutable, but
 * {@code RefQuery} changes only a fresh copy, before it gives that to the new query.
 */
public final class Criteria {
  /**
   * The filters on history, in the order in which they run. If a filter has several revisions, a
   * match with any one of them counts.
   */
  public enum Reach {
    CONTAINING("containing"),
    NOT_CONTAINING("notContaining"),
    MERGED("mergedInto"),
    NOT_MERGED("notMergedInto"),
    RELATED("relatedTo"),
    UNRELATED("unrelatedTo"),
    LANDED("landedIn"),
    NOT_LANDED("notLandedIn");

    /** The method of a query that asks for this test. */
    public final String method;

    Reach(String method) {
      this.method = method;
    }

    boolean excludes() {
      return this == NOT_CONTAINING
          || this == NOT_MERGED
          || this == UNRELATED
          || this == NOT_LANDED;
    }
  }

  public List<@Raw String> kinds = List.of();
  public List<@Raw String> prefixes = List.of();

  /** The only full names that are wanted; null without this filter. */
  public @Nullable List<@Raw String> names;

  public List<@Raw String> patterns = List.of();
  public List<@Raw String> shortPatterns = List.of();
  public List<@Raw String> excludes = List.of();

  /**
   * Revisions, as the caller wrote them. Null without this filter, and an empty list matches
   * nothing.
   */
  public @Nullable List<String> pointsAt;

  /** The revisions for each test, as the caller wrote them. */
  public final Map<Reach, List<String>> reach = new EnumMap<>(Reach.class);

  public @Nullable @Raw String startAfter;
  public int limit = Integer.MAX_VALUE;
  public boolean rootRefs;
  public boolean detachedHead;
  public boolean ignoreCase;
  public boolean skipMissing;
  public ProgressMonitor monitor = NullProgressMonitor.INSTANCE;
  public @Nullable Duration timeout;
  public Consumer<? super RefWarning> warningListener = Warnings.UNHEARD;

  public Criteria copy() {
    Criteria copy = new Criteria();
    copy.kinds = kinds;
    copy.prefixes = prefixes;
    copy.names = names;
    copy.patterns = patterns;
    copy.shortPatterns = shortPatterns;
    copy.excludes = excludes;
    copy.pointsAt = pointsAt;
    copy.reach.putAll(reach);
    copy.startAfter = startAfter;
    copy.limit = limit;
    copy.rootRefs = rootRefs;
    copy.detachedHead = detachedHead;
    copy.ignoreCase = ignoreCase;
    copy.skipMissing = skipMissing;
    copy.monitor = monitor;
    copy.timeout = timeout;
    copy.warningListener = warningListener;
    return copy;
  }
}
