package io.reffilter.core.internal.query.filters;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.internal.repository.LockedRepository;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Refs in name order. A prefix is scanned only once those before it are used up. */
public final class Names {
  private final Deque<Scans.Scan> later;
  private final RefScan wanted;
  private SortedRefs current;

  /** {@code wanted} applies to each of the scans, in place of its prefix. */
  Names(List<RefRecord> rootRefs, List<Scans.Scan> scans, RefScan wanted) {
    later = new ArrayDeque<>(scans);
    current = SortedRefs.of(rootRefs, wanted.from());
    this.wanted = wanted;
  }

  public boolean hasMore(LockedRepository repo) {
    while (!current.hasNext() && !later.isEmpty()) {
      Scans.Scan scan = later.element();
      current = scan.exact() ? one(repo, scan.key()) : repo.refs().scan(wanted.under(scan.key()));
      later.remove();
      repo.progress().step();
    }
    return current.hasNext();
  }

  private SortedRefs one(LockedRepository repo, @Raw String name) {
    List<RefRecord> found = new ArrayList<>(1);
    if (!isRuledOut(repo, name)) {
      Optional.ofNullable(repo.refs().findOrWarn(name)).ifPresent(found::add);
    }
    return SortedRefs.of(found, name);
  }

  /** Spares a restriction the question about a ref that points elsewhere. */
  private boolean isRuledOut(LockedRepository repo, @Raw String name) {
    RefScan.Tips tips = wanted.tips();
    if (tips == null || !repo.isRestricted() || !RefNames.isValid(name)) {
      return false;
    }
    RefRecord stored =
        new SpeculativeReads().attempt(() -> repo.backend().unrestrictedStore().read(name));
    return stored != null && tips.narrow(List.of(stored)).isEmpty();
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
