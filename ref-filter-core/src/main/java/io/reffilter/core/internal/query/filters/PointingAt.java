package io.reffilter.core.internal.query.filters;

import com.google.common.collect.Iterables;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.query.rows.KnownTargets;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.internal.repository.Run;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps the refs that point at any of the objects, directly or through tags. */
public record PointingAt(Set<GitId> objects) implements Rows.Pass<RefList> {
  @Override
  public RefList over(LockedRepository repo, RefList refs) {
    return refs.filter(test(repo, refs, ref -> pointsAtAny(repo, ref)));
  }

  /** What a store is told, so that it can pass over most refs before anything is asked of them. */
  public RefScan.Tips tips(Run run) {
    return new RefScan.Tips() {
      @Override
      public @Nullable Set<GitId> ids() {
        return run.call(repo -> repo.objects().replacements().isEmpty()) ? objects : null;
      }

      @Override
      public List<RefRecord> narrow(List<RefRecord> refs) {
        return run.call(repo -> mayPass(repo, refs));
      }
    };
  }

  private List<RefRecord> mayPass(LockedRepository repo, List<RefRecord> refs) {
    SpeculativeReads reads = new SpeculativeReads();
    RefList direct = RefList.of(repo.format(), Iterables.filter(refs, RefRecord::hasId));
    IntPredicate passes =
        test(
            repo,
            direct,
            ref -> !Boolean.FALSE.equals(reads.attempt(() -> pointsAtAny(repo, ref))));
    List<RefRecord> kept = new ArrayList<>();
    int index = 0;
    for (RefRecord ref : refs) {
      if (!ref.hasId() || passes.test(index++)) {
        kept.add(ref);
      }
    }
    return kept;
  }

  private IntPredicate test(LockedRepository repo, RefList refs, Predicate<RefRecord> byReading) {
    BitSet knownTargets = KnownTargets.of(repo, refs);
    // Only tags lie between a ref and its final target, so they matter only if a tag is wanted.
    boolean opensTags = !knownTargets.isEmpty() && mayIncludeTag(repo);
    return i ->
        (knownTargets.get(i) && !(opensTags && refs.hasPeeled(i)))
            ? objects.contains(refs.peeledId(i))
            : byReading.test(refs.get(i));
  }

  private boolean mayIncludeTag(LockedRepository repo) {
    for (GitId wanted : objects) {
      // An object that is missing or cannot be read may be a tag.
      ObjectType type = new SpeculativeReads().attempt(() -> repo.objects().type(wanted));
      if (type == null || type == ObjectType.TAG) {
        return true;
      }
    }
    return false;
  }

  private boolean pointsAtAny(LockedRepository repo, RefRecord ref) {
    repo.progress().step();
    try {
      return objects.contains(ref.id())
          || !Collections.disjoint(objects, repo.objects().tagChain(ref.id()));
    } catch (ObjectMissingException e) {
      throw new ObjectMissingException(e.id(), ref.displayName(), null);
    }
  }
}
