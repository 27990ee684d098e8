package io.reffilter.core.internal.query.filters;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefPatterns;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.internal.repository.LockedRepository;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies a query's filters on names. This is the one place that tells a store what to read. */
public final class NameSelection {
  private final Map<NameFilter, List<@Raw String>> filters = new HashMap<>();

  public NameSelection(List<Filter> all) {
    for (Filter filter : all) {
      if (filter.kind() instanceof NameFilter kind) {
        List<@Raw String> raw = new ArrayList<>();
        for (String argument : requireNonNullElse(filter.arguments(), List.<String>of())) {
          raw.add(RawText.encode(argument));
        }
        filters.put(kind, raw);
      }
    }
  }

  public boolean has(NameFilter kind) {
    return filters.containsKey(kind);
  }

  List<@Raw String> arguments(NameFilter kind) {
    return filters.getOrDefault(kind, List.of());
  }

  /** The prefixes of the kinds of refs that are wanted; empty if all are. */
  List<@Raw String> kinds() {
    List<@Raw String> prefixes = new ArrayList<>();
    if (has(NameFilter.BRANCHES)) {
      prefixes.add(RefNames.BRANCHES);
    }
    if (has(NameFilter.REMOTE_BRANCHES)) {
      prefixes.add(RefNames.REMOTES);
    }
    if (has(NameFilter.TAGS)) {
      prefixes.add(RefNames.TAGS);
    }
    return prefixes;
  }

  /** The refs of the right kind and name that come after {@code after}, read lazily. */
  public Names namesAfter(LockedRepository repo, @Nullable @Raw String after) {
    boolean ignoreCase = has(NameFilter.IGNORING_CASE);
    RefPatterns patterns =
        RefPatterns.ofFullNames(arguments(NameFilter.MATCHING), ignoreCase, repo.progress());
    RefPatterns shortPatterns =
        RefPatterns.ofShortNames(
            arguments(NameFilter.MATCHING_SHORT_NAME), ignoreCase, repo.progress());
    RefPatterns excludes =
        RefPatterns.ofFullNames(arguments(NameFilter.EXCLUDING), ignoreCase, repo.progress());
    List<Scans.Scan> scans = Scans.of(this, repo.refs().store().scansWholeDirectories());
    List<RefRecord> roots = !has(NameFilter.NAMED) ? rootRefs(repo) : new ArrayList<>();
    Predicate<@Raw String> wanted =
        name ->
            (patterns.isEmpty() || patterns.matches(name))
                && (shortPatterns.isEmpty() || shortPatterns.matches(name))
                && !excludes.matches(name)
                && (!has(NameFilter.STARTING_WITH) || hasWantedPrefix(name));
    // Without a test of each name, packed refs can be copied in bulk.
    boolean needsTest = !shortPatterns.isEmpty() || !excludes.isEmpty();
    for (Scans.Scan scan : scans) {
      needsTest |= !patterns.isEmpty() && !patterns.matchesAllUnder(scan.key());
      needsTest |= has(NameFilter.STARTING_WITH) && !hasWantedPrefix(scan.key());
    }
    @Raw
    String from =
        Collections.max(
            List.of(
                successor(after),
                successor(Iterables.getFirst(arguments(NameFilter.START_AFTER), null))));
    if (!roots.isEmpty()) {
      roots.removeIf(ref -> !wanted.test(ref.name()));
    }
    return new Names(SortedRefs.of(roots, from), scans, from, needsTest ? wanted : null);
  }

  private boolean hasWantedPrefix(@Raw String name) {
    return arguments(NameFilter.STARTING_WITH).stream().anyMatch(name::startsWith);
  }

  /** Refs in name order. A prefix is scanned only once those before it are used up. */
  public static final class Names {
    private final Deque<Scans.Scan> later;
    private final @Raw String from;
    private final @Nullable Predicate<@Raw String> wanted;
    private SortedRefs current;

    private Names(
        SortedRefs first,
        List<Scans.Scan> scans,
        @Raw String from,
        @Nullable Predicate<@Raw String> wanted) {
      later = new ArrayDeque<>(scans);
      this.current = first;
      this.from = from;
      this.wanted = wanted;
    }

    public boolean hasMore(LockedRepository repo) {
      while (!current.hasNext() && !later.isEmpty()) {
        current = open(repo.refs(), later.element());
        later.remove();
        repo.progress().step();
      }
      return current.hasNext();
    }

    private SortedRefs open(Refs refs, Scans.Scan scan) {
      if (!scan.exact()) {
        return refs.scan(scan.key(), from, wanted);
      }
      List<RefRecord> one = new ArrayList<>(1);
      if (scan.key().compareTo(from) >= 0 && (wanted == null || wanted.test(scan.key()))) {
        Optional.ofNullable(refs.findOrWarn(scan.key())).ifPresent(one::add);
      }
      return SortedRefs.of(one, from);
    }

    /** Reads up to {@code count} refs. */
    public RefList read(LockedRepository repo, int count) {
      RefList.Builder refs = new RefList.Builder(repo.format());
      while (refs.size() < count && hasMore(repo)) {
        current.moveSome(refs, count - refs.size());
        repo.progress().step();
      }
      return refs.build();
    }
  }

  private static @Raw String successor(@Nullable @Raw String name) {
    return name == null ? "" : name + '\0';
  }

  private List<RefRecord> rootRefs(LockedRepository repo) {
    if (has(NameFilter.INCLUDING_ROOT_REFS)) {
      return repo.refs().rootRefs();
    }
    List<RefRecord> refs = new ArrayList<>();
    RefRecord head =
        has(NameFilter.INCLUDING_DETACHED_HEAD) ? repo.refs().find(RefNames.HEAD) : null;
    if (head != null && head.target() == null) {
      refs.add(head);
    }
    return refs;
  }
}
