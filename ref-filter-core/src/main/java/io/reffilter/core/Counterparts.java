package io.reffilter.core;

import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Tracking;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares each ref of an array with a ref of its own, such as its upstream, in shared sweeps. */
final class Counterparts {
  private Counterparts() {}

  /** Null for a ref that has no counterpart. */
  static @Nullable Tracking[] compare(RefArray array, FieldReader<GitText> counterpart) {
    List<@Nullable GitText> names = new ArrayList<>();
    for (RefItem ref : array) {
      names.add(counterpart.read(ref));
    }
    @Nullable Tracking[] tracking = new Tracking[names.size()];
    if (names.stream().allMatch(Objects::isNull)) {
      return tracking;
    }
    Snapshot snapshot = array.run.snapshot;
    @Nullable AheadBehind[] counts =
        snapshot.call(
            () -> {
              List<@Nullable RefRecord> others = new ArrayList<>();
              for (GitText name : names) {
                others.add(name == null ? null : snapshot.refs().find(name.toLatin1()));
              }
              return snapshot.history().aheadBehindInPairs(array.records, others);
            });
    for (int i = 0; i < tracking.length; i++) {
      tracking[i] = names.get(i) == null ? null : new Tracking(counts[i]);
    }
    return tracking;
  }
}
