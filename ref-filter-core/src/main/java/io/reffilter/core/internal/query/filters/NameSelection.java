package io.reffilter.core.internal.query.filters;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.internal.base.text.Glob;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefPatterns;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.repository.LockedRepository;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies a query's filters on names. This is the one place that tells a store what to read. */
public final class NameSelection {
  private final Map<NameFilter, List<@Raw String>> filters;

  /**
   * The part of the names that this selection is confined to, less those that are {@link #done}.
   */
  private final Scans.Scan part;

  private final List<Scans.Scan> done;

  private NameSelection(NameSelection whole, Scans.Scan part, List<Scans.Scan> done) {
    filters = whole.filters;
    this.part = part;
    this.done = done;
  }

  public NameSelection(List<Filter> all) {
    filters = new HashMap<>();
    part = Scans.ALL;
    done = List.of();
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

  /**
   * This selection in parts, by how likely their refs are to reach a commit: the current branch,
   * the other branches, the tags, the remote branches, and the rest.
   */
  public List<NameSelection> likeliestFirst(LockedRepository repo) {
    List<Scans.Scan> parts = new ArrayList<>();
    // HEAD only decides the order, so no restriction need be asked about it.
    RefRecord head =
        new SpeculativeReads()
            .attempt(() -> repo.backend().unrestrictedStore().read(RefNames.HEAD));
    if (head != null && head.target() != null) {
      parts.add(new Scans.Scan(head.target(), true));
    }
    for (String directory : List.of(RefNames.BRANCHES, RefNames.TAGS, RefNames.REMOTES)) {
      parts.add(new Scans.Scan(directory, false));
    }
    parts.add(Scans.ALL);
    return IntStream.range(0, parts.size())
        .mapToObj(i -> new NameSelection(this, parts.get(i), parts.subList(0, i)))
        .toList();
  }

  /** This avoids the record's equals, whose first call takes a new JVM some 20 ms. */
  private boolean isWhole() {
    return !part.exact() && part.key().equals(Scans.ALL.key());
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
  public Names namesAfter(
      LockedRepository repo, @Nullable @Raw String after, RefScan.@Nullable Tips tips) {
    boolean ignoreCase = has(NameFilter.IGNORING_CASE);
    RefPatterns patterns =
        RefPatterns.ofFullNames(arguments(NameFilter.MATCHING), ignoreCase, repo.progress());
    RefPatterns shortPatterns =
        RefPatterns.ofShortNames(
            arguments(NameFilter.MATCHING_SHORT_NAME), ignoreCase, repo.progress());
    RefPatterns excludes =
        RefPatterns.ofFullNames(arguments(NameFilter.EXCLUDING), ignoreCase, repo.progress());
    List<Scans.Scan> scans = Scans.of(this, repo.refs().store().scansWholeDirectories());
    List<RefRecord> roots =
        !has(NameFilter.NAMED) && isWhole() ? rootRefs(repo) : new ArrayList<>();
    Predicate<@Raw String> wanted =
        name ->
            (patterns.isEmpty() || patterns.matches(name))
                && (shortPatterns.isEmpty() || shortPatterns.matches(name))
                && !excludes.matches(name)
                && (done.isEmpty() || done.stream().noneMatch(scan -> scan.covers(name)))
                && (!has(NameFilter.STARTING_WITH) || hasWantedPrefix(name));
    // Without a test of each name, packed refs can be copied in bulk.
    boolean needsTest = !shortPatterns.isEmpty() || !done.isEmpty();
    for (String pattern : arguments(NameFilter.EXCLUDING)) {
      needsTest |= !pattern.equals(directoryOf(pattern));
    }
    for (Scans.Scan scan : scans) {
      needsTest |= !patterns.isEmpty() && !patterns.matchesAllUnder(scan.key());
      needsTest |= has(NameFilter.STARTING_WITH) && !hasWantedPrefix(scan.key());
    }
    List<@Raw String> startAfter = arguments(NameFilter.START_AFTER);
    @Raw
    String from =
        Collections.max(
            List.of(successor(after), successor(startAfter.isEmpty() ? null : startAfter.get(0))));
    if (!roots.isEmpty()) {
      roots.removeIf(ref -> !wanted.test(ref.name()));
    }
    RefScan request = new RefScan("", from, skippedDirectories(), needsTest ? wanted : null, tips);
    return new Names(roots, toRead(scans, request, repo.refs()), request);
  }

  private NavigableSet<@Raw String> skippedDirectories() {
    List<@Raw String> directories = new ArrayList<>();
    for (String pattern : arguments(NameFilter.EXCLUDING)) {
      String directory = directoryOf(pattern);
      if (directory != null) {
        directories.add(directory);
      }
    }
    for (Scans.Scan scan : done) {
      if (!scan.exact()) {
        directories.add(scan.key());
      }
    }
    return directories.isEmpty()
        ? Collections.emptyNavigableSet()
        : new TreeSet<>(RefPatterns.prefixesToScan(directories, List.of()));
  }

  /** The directory in which a pattern matches every name; null if it has none. */
  private @Nullable @Raw String directoryOf(@Raw String pattern) {
    boolean matchesAllBelow = pattern.endsWith("/**") && !has(NameFilter.IGNORING_CASE);
    String literal = matchesAllBelow ? RawText.withoutSuffix(pattern, "**") : pattern;
    return literal.isEmpty() || !Glob.literalPrefix(literal).equals(literal)
        ? null
        : RawText.withoutSuffix(literal, "/") + "/";
  }

  /** The scans that can find something. The store is told of all single names at once. */
  private List<Scans.Scan> toRead(List<Scans.Scan> scans, RefScan request, Refs refs) {
    List<Scans.Scan> useful = new ArrayList<>();
    List<@Raw String> names = new ArrayList<>();
    for (Scans.Scan whole : scans) {
      Scans.Scan scan =
          part.covers(whole.key()) && (whole.exact() || !part.exact())
              ? whole
              : whole.covers(part.key()) ? part : null;
      if (scan == null || request.skippedAround(scan.key()) != null) {
        continue;
      }
      if (!scan.exact()) {
        useful.add(scan);
      } else if (scan.key().compareTo(request.from()) >= 0 && request.needs(scan.key())) {
        useful.add(scan);
        names.add(scan.key());
      }
    }
    refs.expect(names);
    return useful;
  }

  private boolean hasWantedPrefix(@Raw String name) {
    return arguments(NameFilter.STARTING_WITH).stream().anyMatch(name::startsWith);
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
