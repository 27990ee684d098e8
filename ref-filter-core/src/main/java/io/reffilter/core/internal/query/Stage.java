package io.reffilter.core.internal.query;

import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Memo;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.query.rows.QueryRun;
import io.reffilter.core.internal.query.rows.Rows;
import java.util.ArrayList;
import java.util.List;

/**
 * A step of a query, which hands refs on in name order. It does so in numbered parts, each made
 * when it is first pulled and then remembered, so nothing is decided twice. Thread-safe.
 */
abstract sealed class Stage permits SourceStage, ConditionStage {
  /** The part with the refs up to a page's cursor. It is pulled only for {@link #whole}. */
  static final int BEFORE_CURSOR = -1;

  record Part(RefList refs, boolean isLast) {}

  final QueryRun run;
  private final Memo memo;
  private final Key<Part> parts = new Key<>();
  private final Key<Rows> whole = new Key<>();

  Stage(QueryRun run) {
    this.run = run;
    memo = run.snapshot.memo();
  }

  abstract SourceStage source();

  /** Makes a part. After a cancelled attempt, it is called again for the same number. */
  abstract Part make(int number);

  /** The parts from 0 on must be pulled in order, and none after the last. */
  final Part part(int number) {
    return memo.once(parts.with(number), () -> make(number));
  }

  /** A part as an array, in which fields can be read. */
  final Rows chunk(int number) {
    Part part = part(number);
    return part.isLast() && number == source().firstNumber()
        ? whole()
        : Rows.chunkOf(this::whole, run, part.refs());
  }

  /** Pulls this stage to its end, and gives all that it has handed on as one array. */
  final Rows whole() {
    return memo.once(
        whole,
        () -> {
          source().readRestAtOnce();
          List<RefList> all = new ArrayList<>();
          for (int number = source().firstNumber(); ; number++) {
            Part part = part(number);
            all.add(part.refs());
            if (part.isLast()) {
              return new Rows(run, RefList.concat(all));
            }
          }
        });
  }
}
