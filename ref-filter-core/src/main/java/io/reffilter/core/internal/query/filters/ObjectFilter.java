package io.reffilter.core.internal.query.filters;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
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
    return new PointingAt(objects);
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
}
