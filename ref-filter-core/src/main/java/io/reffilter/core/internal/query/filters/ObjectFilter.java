package io.reffilter.core.internal.query.filters;

import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.rows.KnownTargets;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The filters on the object that a ref points to. */
public enum ObjectFilter implements Filter.OnRefs {
  SKIPPING_MISSING_OBJECTS,
  POINTING_AT;

  @Override
  public Rows.Pass<RefList> bind(LockedRepository atStart, List<String> revisions) {
    if (this == SKIPPING_MISSING_OBJECTS) {
      return (repo, refs) -> refs.filter(i -> !lacksObject(repo, refs.get(i)));
    }
    Set<GitId> objects = new HashSet<>();
    for (String revision : revisions) {
      objects.add(Revision.object(atStart, revision));
    }
    return (repo, refs) -> pointingAt(repo, refs, objects);
  }

  private static boolean lacksObject(LockedRepository repo, RefRecord ref) {
    repo.progress().step();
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

  private static RefList pointingAt(LockedRepository repo, RefList refs, Set<GitId> objects) {
    BitSet knownTargets = KnownTargets.of(repo, refs);
    // Only tags lie between a ref and its final target, so they matter only if a tag is wanted.
    boolean opensTags = !knownTargets.isEmpty() && mayIncludeTag(repo, objects);
    return refs.filter(
        i ->
            (knownTargets.get(i) && !(opensTags && refs.hasPeeled(i)))
                ? objects.contains(refs.peeledId(i))
                : pointsAtAny(repo, refs.get(i), objects));
  }

  private static boolean mayIncludeTag(LockedRepository repo, Set<GitId> objects) {
    for (GitId wanted : objects) {
      // An object that is missing or cannot be read may be a tag.
      ObjectType type = new SpeculativeReads().attempt(() -> repo.objects().type(wanted));
      if (type == null || type == ObjectType.TAG) {
        return true;
      }
    }
    return false;
  }

  private static boolean pointsAtAny(LockedRepository repo, RefRecord ref, Set<GitId> objects) {
    repo.progress().step();
    try {
      return objects.contains(ref.id())
          || !Collections.disjoint(objects, repo.objects().tagChain(ref.id()));
    } catch (ObjectMissingException e) {
      throw new ObjectMissingException(e.id(), ref.displayName(), null);
    }
  }
}
