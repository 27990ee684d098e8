package io.reffilter.core;

import com.google.common.primitives.Ints;
import io.reffilter.core.graph.Counts;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Tracking;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares each ref of an array with a ref of its own, such as its upstream, in shared sweeps. */
final class Counterparts {
  private Counterparts() {}

  /** Null for a ref that has no counterpart. */
  static @Nullable Tracking[] compare(RefArray array, FieldReader<GitText> counterpart) {

    Map<Integer, GitText> names = new LinkedHashMap<>();
    for (RefItem ref : array) {
      GitText name = counterpart.read(ref);
      if (name != null) {
        names.put(ref.index, name);
      }
    }
    Snapshot snapshot = array.run.snapshot;
    return names.isEmpty()
        ? new Tracking[array.size()]
        : snapshot.call(() -> compare(array.records, names, snapshot));
  }

  /** {@code names} has the counterparts by the index of their ref. */
  private static @Nullable Tracking[] compare(
      RefList refs, Map<Integer, GitText> names, Snapshot snapshot) {
    @Nullable Tracking[] tracking = new Tracking[refs.size()];
    List<Integer> paired = new ArrayList<>();
    RefList.Builder others = new RefList.Builder(refs.format());
    names.forEach(
        (index, name) -> {
          snapshot.progress().step();
          RefRecord other = snapshot.refs().find(name.toLatin1());
          if (other == null) {
            tracking[index] = new Tracking(null);
          } else {
            paired.add(index);
            others.add(other);
          }
        });
    Counts counts =
        snapshot.history().aheadBehindInPairs(refs.select(Ints.toArray(paired)), others.build());
    for (int i = 0; i < paired.size(); i++) {
      tracking[paired.get(i)] = new Tracking(counts.get(i));
    }
    return tracking;
  }
}
