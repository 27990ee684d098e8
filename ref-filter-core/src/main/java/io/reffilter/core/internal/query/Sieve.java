package io.reffilter.core.internal.query;

import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes the {@link Parts} of a query through its conditions, as far as they are pulled. A
 * condition sees each ref at most once. The conditions only mark refs, so any number of them shares
 * one copy. Thread-safe.
 */
final class Sieve {
  /** All refs that have passed the first {@code count} conditions. */
  private record Whole(int count, Rows rows) {}

  final Rows.Source source;
  private final Run run;
  private final Parts parts;
  private final List<Column<Boolean>> conditions;
  private final Key<Boolean> steps = new Key<>();

  /**
   * Once a later condition has its whole list, no earlier one runs again, so one list is enough.
   */
  private final AtomicReference<@Nullable Whole> latest = new AtomicReference<>();

  Sieve(Run run, Parts parts, List<Column<Boolean>> conditions, boolean showsDetachedHead) {
    this.run = run;
    this.parts = parts;
    this.conditions = conditions;
    source = new Rows.Source(run, () -> whole(0).refs, showsDetachedHead);
  }

  /** The refs of one part that pass all conditions. */
  RefList part(int number) {
    return passing(number, conditions.size());
  }

  boolean isLast(int number) {
    return parts.get(number).isLast;
  }

  /** All refs that pass all conditions. */
  Rows whole() {
    return whole(conditions.size());
  }

  private Rows whole(int count) {
    Whole known = latest.get();
    if (known != null && known.count() == count) {
      return known.rows();
    }
    parts.readRestAtOnce(/* inOnePart= */ true);
    List<RefList> all = new ArrayList<>();
    int number = parts.firstNumber();
    do {
      all.add(passing(number, count));
    } while (!isLast(number++));
    Whole made = new Whole(count, new Rows(source, RefList.concat(all)));
    known = latest.updateAndGet(other -> other != null && other.count() >= count ? other : made);
    return known != null && known.count() == count ? known.rows() : made.rows();
  }

  private RefList passing(int number, int count) {
    Parts.Part part = parts.get(number);
    for (int next = part.conditionsDone; next < count; next++) {
      int condition = next;
      run.memo().once(steps.with(List.of(number, condition)), () -> apply(condition, part, number));
    }
    return part.passing(count);
  }

  private boolean apply(int condition, Parts.Part part, int number) {
    try (Progress.Task task = run.progress().begin("Filtering refs")) {
      IntFunction<@Nullable Boolean> holds = bind(condition, part, number);
      int row = 0;
      for (int index = 0; index < part.passed.length; index++) {
        boolean isAsked = part.passed[index] >= condition;
        if (isAsked && index >= part.nextRef) {
          task.step();
          part.passed[index] += Boolean.TRUE.equals(holds.apply(row)) ? 1 : 0;
          part.nextRef = index + 1;
        }
        row += isAsked ? 1 : 0;
      }
    } catch (RuntimeException e) {
      run.noteConditionFailure(e);
      throw e;
    }
    part.nextRef = 0;
    part.conditionsDone = condition + 1;
    return true;
  }

  private IntFunction<@Nullable Boolean> bind(int condition, Parts.Part part, int number) {
    Column<Boolean> column = conditions.get(condition);
    if (part.isLast && number == parts.firstNumber()) {
      return whole(condition).values(column);
    }
    Supplier<Rows> whole = () -> whole(condition);
    Rows chunk = new Rows(source, part.passing(condition), whole, whole);
    // A pass over history is not worth repeating for each part.
    return column.isBatch() && !(part.isLast && number == 0)
        ? chunk.within(whole.get(), all -> all.values(column))
        : chunk.values(column);
  }
}
