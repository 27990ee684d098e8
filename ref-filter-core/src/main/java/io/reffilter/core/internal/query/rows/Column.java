package io.reffilter.core.internal.query.rows;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.base.work.HostCode;
import io.reffilter.core.internal.repository.LockedRepository;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives a value for each of a list of {@link Rows}. A column is made in one of two ways: {@link
 * #of} computes a row at a time, and {@link #batch} all rows together. All others are derived from
 * those.
 *
 * @param isBatch whether the values are computed for all rows together
 * @param identity equal for columns that are known to give the same values
 * @param sortProxy a cheaper column that sorts in the same natural order; null if there is none
 */
public record Column<T>(
    Label label,
    boolean isBatch,
    Object identity,
    Binder<T> binder,
    @Nullable Column<?> sortProxy) {

  /** Prepares to read a list of rows, and gives the value by the index of a row. */
  public interface Binder<T> {
    IntFunction<@Nullable T> bind(Rows rows);
  }

  /** Gives one row's value. */
  public interface Cell<T> {
    @Nullable T of(Rows rows, int row);
  }

  /** Gives one row's value, under the run's lock. */
  public interface Lookup<T> {
    @Nullable T find(LockedRepository repo, Rows rows, int row);
  }

  /** Makes a row's value from the one that another column has there. */
  public interface Conversion<S, T> {
    @Nullable T convert(@Nullable S value, Rows rows, int row);
  }

  public Column(Label label, boolean isBatch, Object identity, Binder<T> binder) {
    this(label, isBatch, identity, binder, null);
  }

  /** A standard column. Two are the same if their names are. */
  public static <T> Column<T> of(String name, Cell<T> cell) {
    return new Column<>(Label.of(name), false, name, rows -> row -> cell.of(rows, row));
  }

  /** Like {@link #of}, for values that come from the repository. */
  public static <T> Column<T> lookup(String name, Lookup<T> lookup) {
    return of(name, (rows, row) -> rows.run.call(repo -> lookup.find(repo, rows, row)));
  }

  /** A standard column for all rows together. Its {@code arguments} count like its name. */
  public static <T> Column<T> batch(String name, Binder<T> binder, Object... arguments) {
    return new Column<>(
        Label.of(name), true, List.of(name, List.of(arguments)), rows -> rows.inBatch(binder));
  }

  /** Converts each value, present or absent. {@code how} tells the conversion from all others. */
  public <R> Column<R> convert(Label newLabel, Object how, Conversion<T, R> conversion) {
    return derived(
        newLabel,
        how,
        rows -> {
          IntFunction<@Nullable T> values = rows.valuesInside(this);
          return row -> conversion.convert(values.apply(row), rows, row);
        });
  }

  public <R> Column<R> derived(Label newLabel, Object how, Binder<R> newBinder) {
    return new Column<>(newLabel, isBatch, List.of(how, identity), newBinder);
  }

  /** A part of each value that is present. */
  public <R> Column<R> part(String name, Function<T, @Nullable R> part) {
    return convert(
        Label.of(name), name, (value, rows, row) -> value == null ? null : part.apply(value));
  }

  /** Gives what {@code fallback} makes of a failure, be that of the binding or of one row. */
  public Column<T> recover(Function<? super RefFilterException, ? extends @Nullable T> fallback) {
    return derived(
        label,
        new Object(),
        rows -> {
          IntFunction<@Nullable T> values = bindOrFailEachRead(rows);
          return row -> {
            try {
              return values.apply(row);
            } catch (RefFilterException e) {
              rows.run.throwIfEndedBy(e);
              return HostCode.<RefFilterException, @Nullable T>call(
                  name(), rows.run.progress(), fallback, e);
            }
          };
        });
  }

  private IntFunction<@Nullable T> bindOrFailEachRead(Rows rows) {
    try {
      return rows.values(this);
    } catch (RefFilterException e) {
      rows.run.throwIfEndedBy(e);
      return row -> {
        throw e;
      };
    }
  }

  /** This column of the objects that annotated tags peel to; absent for all other rows. */
  public Column<T> peeled() {
    Binder<T> ofTags =
        rows -> {
          PeeledRefs peeled = rows.peeled();
          IntFunction<@Nullable T> values = rows.tagTargets().valuesInside(this);
          return row ->
              peeled.placeAmongTags(row) < 0 ? null : values.apply(peeled.placeAmongTags(row));
        };
    return derived(label.withPrefix("*"), "*", ofTags)
        .sortedAs(sortProxy == null ? null : sortProxy.peeled());
  }

  /** This column of the object that each ref finally points to. */
  public Column<T> ofTarget() {
    return derived(
        label.withPrefix("target "),
        "target",
        rows -> {
          PeeledRefs peeled = rows.peeled();
          IntFunction<@Nullable T> values = rows.allTargets().valuesInside(this);
          return row -> values.apply(peeled.placeAmongAll(row));
        });
  }

  public Column<T> labelled(Label newLabel) {
    Column<?> proxy = sortProxy == null ? null : sortProxy.labelled(newLabel);
    return new Column<>(newLabel, isBatch, identity, binder, proxy);
  }

  public Column<T> sortedAs(@Nullable Column<?> cheaper) {
    return new Column<>(label, isBatch, identity, binder, cheaper);
  }

  public String name() {
    return label.shown();
  }
}
