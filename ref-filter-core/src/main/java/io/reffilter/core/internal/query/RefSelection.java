package io.reffilter.core.internal.query;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.answers.landing.Landings;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefPatterns;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.internal.history.History;
import io.reffilter.core.internal.query.rows.KnownTargets;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Applies a query's filters. It first selects refs by kind and name, in byte order, and then by the
 * objects that they point at and by their history.
 */
final class RefSelection {
  private final Criteria criteria;
  private final Set<GitId> pointsAt = new HashSet<>();
  private final Map<Criteria.Reach, List<GitId>> reach = new EnumMap<>(Criteria.Reach.class);

  RefSelection(LockedRepository repo, Criteria criteria) {
    this.criteria = criteria;
    for (String revision : requireNonNullElse(criteria.pointsAt, List.<String>of())) {
      pointsAt.add(Revision.object(repo, revision));
    }
    for (Map.Entry<Criteria.Reach, List<String>> filter : criteria.reach.entrySet()) {
      reach.put(
          filter.getKey(),
          filter.getValue().stream().map(revision -> Revision.commit(repo, revision)).toList());
    }
  }

  /** The refs of the right kind and name that come after {@code after}, read lazily. */
  Names namesAfter(LockedRepository repo, @Nullable @Raw String after) {
    RefPatterns patterns =
        RefPatterns.ofFullNames(criteria.patterns, criteria.ignoreCase, repo.progress());
    RefPatterns shortPatterns =
        RefPatterns.ofShortNames(criteria.shortPatterns, criteria.ignoreCase, repo.progress());
    RefPatterns excludes =
        RefPatterns.ofFullNames(criteria.excludes, criteria.ignoreCase, repo.progress());
    List<Scans.Scan> scans = Scans.of(criteria, repo.refs().store().scansWholeDirectories());
    List<RefRecord> roots = criteria.names == null ? rootRefs(repo) : new ArrayList<>();
    Predicate<@Raw String> wanted =
        name ->
            (patterns.isEmpty() || patterns.matches(name))
                && (shortPatterns.isEmpty() || shortPatterns.matches(name))
                && !excludes.matches(name)
                && (criteria.prefixes.isEmpty() || hasWantedPrefix(name));
    // Without a test of each name, packed refs can be copied in bulk.
    boolean needsTest = !shortPatterns.isEmpty() || !excludes.isEmpty();
    for (Scans.Scan scan : scans) {
      needsTest |= !patterns.isEmpty() && !patterns.matchesAllUnder(scan.key());
      needsTest |= !criteria.prefixes.isEmpty() && !hasWantedPrefix(scan.key());
    }
    @Raw String from = Collections.max(List.of(successor(after), successor(criteria.startAfter)));
    if (!roots.isEmpty()) {
      roots.removeIf(ref -> !wanted.test(ref.name()));
    }
    return new Names(SortedRefs.of(roots, from), scans, from, needsTest ? wanted : null);
  }

  private boolean hasWantedPrefix(@Raw String name) {
    return criteria.prefixes.stream().anyMatch(name::startsWith);
  }

  /** Refs in name order. A prefix is scanned only once those before it are used up. */
  static final class Names {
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

    boolean hasMore(LockedRepository repo) {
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
    RefList read(LockedRepository repo, int count) {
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
    if (criteria.rootRefs) {
      return repo.refs().rootRefs();
    }
    List<RefRecord> refs = new ArrayList<>();
    RefRecord head = criteria.detachedHead ? repo.refs().find(RefNames.HEAD) : null;
    if (head != null && head.target() == null) {
      refs.add(head);
    }
    return refs;
  }

  /** The refs that pass the filters which look at more than a name. */
  RefList filter(LockedRepository repo, RefList refs) {
    RefList kept = refs;
    if (criteria.skipMissing || criteria.pointsAt != null) {
      kept = byObject(repo, refs);
    }
    for (Map.Entry<Criteria.Reach, List<GitId>> filter : reach.entrySet()) {
      kept = byHistory(repo, kept, filter.getKey(), filter.getValue());
    }
    return kept;
  }

  private RefList byObject(LockedRepository repo, RefList refs) {
    BitSet knownTargets = criteria.skipMissing ? new BitSet() : KnownTargets.of(repo, refs);
    // Only tags lie between a ref and its final target, so they matter only if a tag is wanted.
    boolean opensTags = !knownTargets.isEmpty() && mayWantTag(repo);
    return refs.filter(
        i ->
            (knownTargets.get(i) && !(opensTags && refs.hasPeeled(i)))
                ? pointsAt.contains(refs.peeledId(i))
                : passesByObject(repo, refs.get(i)));
  }

  private boolean mayWantTag(LockedRepository repo) {
    for (GitId wanted : pointsAt) {
      // An object that is missing or cannot be read may be a tag.
      ObjectType type = new SpeculativeReads().attempt(() -> repo.objects().type(wanted));
      if (type == null || type == ObjectType.TAG) {
        return true;
      }
    }
    return false;
  }

  private boolean passesByObject(LockedRepository repo, RefRecord ref) {
    repo.progress().step();
    return !(criteria.skipMissing && lacksObject(repo, ref))
        && (criteria.pointsAt == null || pointsAtAny(repo, ref));
  }

  private boolean lacksObject(LockedRepository repo, RefRecord ref) {
    try {
      repo.objects().verify(ref.id());
      return false;
    } catch (RefFilterException e) {
      if (!ReadFailure.isLoss(e)) {
        throw e;
      }
      repo.warnings().skipped(ref.displayName(), String.valueOf(e.getMessage()));
      return true;
    }
  }

  private boolean pointsAtAny(LockedRepository repo, RefRecord ref) {
    try {
      return pointsAt.contains(ref.id())
          || !Collections.disjoint(pointsAt, repo.objects().tagChain(ref.id()));
    } catch (ObjectMissingException e) {
      throw new ObjectMissingException(e.id(), ref.displayName(), null);
    }
  }

  private RefList byHistory(
      LockedRepository repo, RefList refs, Criteria.Reach test, List<GitId> commits) {
    History history = repo.history();
    BitSet found =
        commits.isEmpty()
            ? new BitSet()
            : switch (test) {
              case CONTAINING, NOT_CONTAINING -> history.containing(refs, commits);
              case MERGED, NOT_MERGED -> history.mergedInto(refs, commits);
              case RELATED, UNRELATED -> history.relatedTo(refs, commits);
              case LANDED, NOT_LANDED -> Landings.inAny(repo, refs, commits);
            };
    return refs.filter(
        i ->
            test.excludes()
                ? !found.get(i) && history.commitOf(refs.get(i)) != null
                : found.get(i));
  }
}
