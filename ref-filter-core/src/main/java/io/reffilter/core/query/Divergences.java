package io.reffilter.core.query;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A batch's counts against each base. Bases that are wanted before any is read share one pass. */
public final class Divergences {
  private final Batch batch;

  @GuardedBy("this")
  private final Set<GitId> pending = new LinkedHashSet<>();

  private final Map<GitId, IntFunction<@Nullable AheadBehind>> counts = new ConcurrentHashMap<>();

  public Divergences(Batch batch) {
    this.batch = batch;
  }

  public synchronized void want(GitId base) {
    if (!counts.containsKey(base)) {
      pending.add(base);
    }
  }

  public synchronized IntFunction<@Nullable AheadBehind> against(GitId base) {
    if (!counts.containsKey(base)) {
      List<GitId> bases = List.copyOf(pending);
      List<IntFunction<@Nullable AheadBehind>> computed =
          batch.run.snapshot.call(contents -> contents.history().aheadBehind(batch.refs, bases));
      for (int i = 0; i < bases.size(); i++) {
        counts.put(bases.get(i), computed.get(i));
      }
      pending.clear();
    }
    return requireNonNull(counts.get(base));
  }
}
