package io.reffilter.core;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.graph.Counts;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** An array's counts against each base. Bases that are wanted before any is read share one pass. */
final class Divergences {
  private final RefArray array;
  private final Set<GitId> pending = new LinkedHashSet<>();
  private final Map<GitId, Counts> counts = new ConcurrentHashMap<>();

  private Divergences(RefArray array) {
    this.array = array;
  }

  static FieldReader<AheadBehind> reader(RefArray array, String revision) {
    GitId base = BuiltIn.commit(array, revision);
    Divergences divergences = array.once(Divergences.class, () -> new Divergences(array));
    divergences.want(base);
    return ref -> divergences.against(base).get(ref.index);
  }

  private synchronized void want(GitId base) {
    if (!counts.containsKey(base)) {
      pending.add(base);
    }
  }

  private synchronized Counts against(GitId base) {
    if (!counts.containsKey(base)) {
      Snapshot snapshot = array.run.snapshot;
      List<GitId> bases = List.copyOf(pending);
      List<Counts> computed =
          snapshot.call(() -> snapshot.history().aheadBehind(array.records, bases));
      for (int i = 0; i < bases.size(); i++) {
        counts.put(bases.get(i), computed.get(i));
      }
      pending.clear();
    }
    return requireNonNull(counts.get(base));
  }
}
