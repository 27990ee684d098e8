package io.reffilter.core;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.files.Failures;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The annotated tags of an array, as an array of the same names on the objects that they peel to.
 */
final class PeeledRefs {
  private static final int NO_TAG = -1;

  private final int[] indexes;
  private final RefArray array;

  /** A ref whose object is missing or damaged fails when it is read, and spoils no other. */
  private final Map<Integer, RefFilterException> failures = new HashMap<>();

  PeeledRefs(RefArray source) {
    Snapshot snapshot = source.run.snapshot;
    indexes = new int[source.size()];
    array = new RefArray(source.run, snapshot.call(() -> peel(source.records, snapshot)));
  }

  private RefList peel(RefList refs, Snapshot snapshot) {
    RefList.Builder tags = new RefList.Builder(refs.format());
    Arrays.fill(indexes, NO_TAG);
    for (int i = 0; i < indexes.length; i++) {
      RefRecord ref = refs.get(i);
      snapshot.progress().step();
      try {
        GitId target = snapshot.objects().peel(ref);
        if (!target.equals(ref.id())) {
          indexes[i] = tags.size();
          tags.add(ref.at(target));
        }
      } catch (RefFilterException e) {
        if (!Failures.isLoss(e)) {
          throw e;
        }
        failures.put(i, e);
      }
    }
    return tags.build();
  }

  RefArray array() {
    return array;
  }

  /** Null if the ref is no annotated tag. */
  @Nullable RefItem of(RefItem ref) {
    RefFilterException failure = failures.get(ref.index);
    if (failure != null) {
      throw failure;
    }
    return indexes[ref.index] == NO_TAG ? null : array.get(indexes[ref.index]);
  }
}
