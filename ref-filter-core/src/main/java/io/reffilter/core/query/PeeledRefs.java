package io.reffilter.core.query;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.files.Failures;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The annotated tags of a list, as a list of the same names on the objects that they peel to. */
public final class PeeledRefs {
  private static final int NO_TAG = -1;

  private final int[] indexes;
  private final RefList targets;

  /** A ref whose object is missing or damaged fails when it is read, and spoils no other. */
  private final Map<Integer, RefFilterException> failures = new HashMap<>();

  public PeeledRefs(Contents contents, RefList refs) {
    indexes = new int[refs.size()];
    targets = peel(refs, contents);
  }

  private RefList peel(RefList refs, Contents contents) {
    RefList.Builder tags = new RefList.Builder(refs.format());
    Arrays.fill(indexes, NO_TAG);
    for (int i = 0; i < indexes.length; i++) {
      RefRecord ref = refs.get(i);
      contents.progress().step();
      try {
        GitId target = contents.objects().peel(ref);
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

  public RefList targets() {
    return targets;
  }

  /**
   * The place in {@link #targets} of the ref at {@code index}; negative if it is no annotated tag.
   */
  public int placeOf(int index) {
    RefFilterException failure = failures.get(index);
    if (failure != null) {
      throw failure;
    }
    return indexes[index];
  }
}
