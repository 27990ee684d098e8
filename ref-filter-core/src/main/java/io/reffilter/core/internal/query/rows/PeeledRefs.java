package io.reffilter.core.internal.query.rows;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Peels a list of refs, and gives lists in which the same names point to the peeled objects. */
final class PeeledRefs {
  private static final int NONE = -1;

  private final RefList refs;
  private final int[] placesAmongTags;
  private final int[] placesAmongAll;

  /** The objects that the annotated tags peel to, in the order of the refs. */
  private final List<GitId> targetsOfTags = new ArrayList<>();

  /** A ref whose object is missing or damaged is in neither list, and fails when it is read. */
  private final Map<Integer, RefFilterException> failures = new HashMap<>();

  /** {@code knownTargets} comes from {@link KnownTargets}. */
  PeeledRefs(LockedRepository repo, RefList refs, BitSet knownTargets) {
    this.refs = refs;
    placesAmongTags = new int[refs.size()];
    placesAmongAll = new int[refs.size()];
    Arrays.fill(placesAmongTags, NONE);
    for (int i = 0; i < refs.size(); i++) {
      repo.progress().step();
      placesAmongAll[i] = i - failures.size();
      try {
        GitId target =
            knownTargets.get(i) && !mayBeMistaken(i)
                ? refs.peeledId(i)
                : repo.objects().peel(refs.get(i));
        if (!target.equals(refs.id(i))) {
          placesAmongTags[i] = targetsOfTags.size();
          targetsOfTags.add(target);
        }
      } catch (RefFilterException e) {
        if (!ReadFailure.isLoss(e)) {
          throw e;
        }
        placesAmongAll[i] = NONE;
        failures.put(i, e);
      }
    }
  }

  /**
   * After git has migrated refs, JGit takes each annotated tag among them for a lightweight one.
   */
  private boolean mayBeMistaken(int index) {
    return refs.isSettled(index)
        && !refs.hasPeeled(index)
        && refs.nameText(index).startsWith(RefNames.TAGS, 0);
  }

  boolean changesNothing() {
    return targetsOfTags.isEmpty() && failures.isEmpty();
  }

  /** The annotated tags, peeled. With {@code all}, the other refs are included unchanged. */
  RefList targets(boolean all) {
    RefList.Builder targets = new RefList.Builder(refs.format());
    for (int i = 0; i < refs.size(); i++) {
      if (placesAmongTags[i] != NONE) {
        targets.addAt(refs, i, targetsOfTags.get(placesAmongTags[i]));
      } else if (all && placesAmongAll[i] != NONE) {
        targets.addAll(refs, i, i + 1);
      }
    }
    return targets.build();
  }

  /** The place in {@link Rows#tagTargets} of the ref at {@code index}; negative if it has none. */
  int placeAmongTags(int index) {
    return placesAmongTags[peelable(index)];
  }

  /** The place in {@link Rows#allTargets} of the ref at {@code index}. */
  int placeAmongAll(int index) {
    return placesAmongAll[peelable(index)];
  }

  private int peelable(int index) {
    if (placesAmongAll[index] == NONE) {
      throw requireNonNull(failures.get(index));
    }
    return index;
  }
}
