package io.reffilter.core.internal.query.rows;

import com.google.common.collect.Lists;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.base.work.Key;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The column of {@code allOf} and {@code anyOf}. Each operand is bound to the rows that the earlier
 * ones have left undecided, so even one that loads its values in bulk is spared the others.
 */
public final class Junction implements Column.Binder<Boolean> {
  /** The value of an operand that decides a row, and that the row then has. */
  private final boolean deciding;

  private final List<Column<Boolean>> operands;
  private final Key<Outcome> outcomes = new Key<>();
  private final Key<Rows> lists = new Key<>();

  private Junction(boolean deciding, List<Column<Boolean>> operands) {
    this.deciding = deciding;
    this.operands = operands;
  }

  public static Column<Boolean> allOf(List<Column<Boolean>> operands) {
    return of("all of", false, operands);
  }

  public static Column<Boolean> anyOf(List<Column<Boolean>> operands) {
    return of("any of", true, operands);
  }

  private static Column<Boolean> of(String name, boolean deciding, List<Column<Boolean>> operands) {
    List<Column<Boolean>> flat = new ArrayList<>();
    for (Column<Boolean> operand : operands) {
      // A chain that was joined two at a time then needs no deep stack.
      if (operand.binder() instanceof Junction inner && inner.deciding == deciding) {
        flat.addAll(inner.operands);
      } else {
        flat.add(operand);
      }
    }

    Label label =
        new Label(
            name + " " + Lists.transform(flat, Column::name),
            name
                + " "
                + Lists.transform(
                    flat,
                    operand ->
                        (operand.label().negated() ? "!" : "") + operand.label().inCursors()),
            false);
    return new Column<>(
        label,
        flat.stream().anyMatch(Column::isBatch),
        List.of(name, flat.stream().map(Column::identity).toList()),
        new Junction(deciding, flat));
  }

  @Override
  public IntFunction<@Nullable Boolean> bind(Rows rows) {
    return row -> after(operands.size(), rows).valueOf(row);
  }

  private Outcome after(int operandCount, Rows rows) {
    return rows.memo.once(outcomes.with(operandCount), () -> evaluate(operandCount, rows));
  }

  private Outcome evaluate(int operandCount, Rows rows) {
    Outcome outcome = new Outcome(rows.refs.size());
    AtomicReference<@Nullable Rows> shared = new AtomicReference<>();
    int[] indexes = outcome.undecided.stream().toArray();
    Rows asked = null;
    for (int operand = 0; operand < operandCount; operand++) {
      // A chunk has a longer list behind it, which may shrink although the chunk does not.
      if (asked == null
          || outcome.undecided.cardinality() < indexes.length
          || rows.hasLongerList()) {
        indexes = outcome.undecided.stream().toArray();
        asked = narrow(rows, indexes, operand, shared);
      }
      // An operand is bound even to no rows, so that a bad revision in it is always reported.
      IntFunction<@Nullable Boolean> values = asked.values(operands.get(operand));
      for (int row = 0; row < indexes.length; row++) {
        try {
          outcome.undecided.set(indexes[row], Boolean.TRUE.equals(values.apply(row)) != deciding);
        } catch (RefFilterException e) {
          rows.run.throwIfEndedBy(e);
          outcome.undecided.clear(indexes[row]);
          outcome.failures.put(indexes[row], e);
        }
      }
      rows.run.progress().checkCancelled();
    }
    return outcome;
  }

  private Rows narrow(
      Rows rows, int[] indexes, int operand, AtomicReference<@Nullable Rows> shared) {
    return rows.narrowed(
        indexes,
        Narrowing.of(rows, indexes, shared),
        longer ->
            longer.memo.once(
                lists.with(operand),
                () ->
                    new Rows(
                        longer.source, longer.refs.filter(after(operand, longer).undecided::get))));
  }

  /** What the first operands say of a list of rows. */
  private final class Outcome {
    final BitSet undecided = new BitSet();
    final Map<Integer, RefFilterException> failures = new HashMap<>();

    Outcome(int rowCount) {
      undecided.set(0, rowCount);
    }

    boolean valueOf(int row) {
      RefFilterException failure = failures.get(row);
      if (failure != null) {
        throw failure;
      }
      return undecided.get(row) != deciding;
    }
  }
}
