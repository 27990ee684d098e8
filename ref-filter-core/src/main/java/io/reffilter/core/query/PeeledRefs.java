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

/** What a list of refs peels to, as lists of the same names on those objects. */
public final class PeeledRefs {
  private static final int NO_TAG = -1;

  private final RefList refs;
  private final int[] placesAmongTags;
  private final int[] placesAmongAll;
  private final RefList tagTargets;

  /** A ref whose object is missing or damaged is in neither list, and fails when it is read. */
  private final Map<Integer, RefFilterException> failures = new HashMap<>();

  PeeledRefs(Contents contents, RefList refs) {
    this.refs = refs;
    placesAmongTags = new int[refs.size()];
    placesAmongAll = new int[refs.size()];
    Arrays.fill(placesAmongTags, NO_TAG);
    RefList.Builder tags = new RefList.Builder(refs.format());
    for (int i = 0; i < refs.size(); i++) {
      RefRecord ref = refs.get(i);
      contents.progress().step();
      placesAmongAll[i] = i - failures.size();
      try {
        GitId target = contents.objects().peel(ref);
        if (!target.equals(ref.id())) {
          placesAmongTags[i] = tags.size();
          tags.add(ref.at(target));
        }
      } catch (RefFilterException e) {
        if (!Failures.isLoss(e)) {
          throw e;
        }
        failures.put(i, e);
      }
    }
    tagTargets = tags.build();
  }

  boolean changesNothing() {
    return tagTargets.isEmpty() && failures.isEmpty();
  }

  RefList tagTargets() {
    return tagTargets;
  }

  RefList allTargets() {
    RefList.Builder all = new RefList.Builder(refs.format());
    for (int i = 0; i < refs.size(); i++) {
      if (!failures.containsKey(i)) {
        all.add(placesAmongTags[i] == NO_TAG ? refs.get(i) : tagTargets.get(placesAmongTags[i]));
      }
    }
    return all.build();
  }

  /** The place in {@link Batch#tagTargets} of the ref at {@code index}; negative if it has none. */
  public int placeAmongTags(int index) {
    return placesAmongTags[peelable(index)];
  }

  /** The place in {@link Batch#allTargets} of the ref at {@code index}. */
  public int placeAmongAll(int index) {
    return placesAmongAll[peelable(index)];
  }

  private int peelable(int index) {
    RefFilterException failure = failures.get(index);
    if (failure != null) {
      throw failure;
    }
    return index;
  }
}
