package io.reffilter.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.base.work.HostCode;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.query.columns.KeyLoader;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.FieldFailures;
import io.reffilter.core.internal.query.rows.Label;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.query.sorting.OrderKey;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A typed value of a ref. Filters, sort keys and atoms are all made from fields. {@link Fields} has
 * git's fields, and {@link #of}, {@link #map}, {@link #loading} and {@link #batch} make your own.
 *
 * <pre>{@code
 * Field<Integer> behind = Fields.aheadBehind("main").map(AheadBehind::behind);
 * for (RefItem branch : refs.query().branches().sortBy(behind.descending()).limit(2).list()) {
 *   System.out.println(branch.name() + " " + branch.get(behind));
 * }
 * // refs/heads/island 5
 * // refs/heads/topic 4
 * }</pre>
 *
 * <p>A value is computed when it is read: alone, or for a whole array at once. A field is
 * immutable, thread-safe, and belongs to no repository. An exception from your code is wrapped in a
 * {@link FieldException} that names the field and the ref, unless you {@link #recover} from it. If
 * your code fails because its thread was interrupted, or has an {@code InterruptedException} among
 * its causes, the query is cancelled instead, and the thread stays interrupted. A cause below an
 * {@code ExecutionException} or a {@code CompletionException} does not count, since it was thrown
 * on another thread.
 *
 * @param <T> the type of the value
 */
public final class Field<T> {
  final Column<T> column;

  Field(Column<T> column) {
    this.column = column;
  }

  /** A field that is computed for one ref at a time, on each read. {@code name} is for messages. */
  public static <T> Field<T> of(String name, FieldReader<T> reader) {
    requireNonNull(reader);
    return new Field<>(
        new Column<>(Label.of(name), false, new Object(), rows -> ofHost(name, rows, reader)));
  }

  /** The column of a caller's test, which is the same column whenever the test is the same. */
  static Column<Boolean> testOf(String name, Predicate<? super RefItem> test) {
    return new Column<>(
        Label.of(name), false, requireNonNull(test), rows -> ofHost(name, rows, test::test));
  }

  private static <T> IntFunction<@Nullable T> ofHost(
      String name, Rows rows, FieldReader<T> reader) {
    RefArray array = RefArray.of(rows);
    Function<RefItem, @Nullable T> read = reader::read;
    return row ->
        HostCode.<RefItem, @Nullable T>call(name, rows.run.progress(), read, array.get(row));
  }

  /**
   * A field with a batch phase. {@code prepare} runs once for each array in which the field is
   * read, and returns the reader for that array's refs. It is not retried if it fails. As a
   * condition, the field sees all refs that passed the earlier conditions. As a sort key, it sees
   * all that passed every condition. Read from a result, it sees those left after the limit. This
   * also holds inside another field, and for a stream, which then reads all its refs at once. For
   * values from a service, use {@link #loading}. Keep the field in a variable: each call makes a
   * new one, with a batch phase of its own.
   */
  public static <T> Field<T> batch(String name, Function<RefArray, FieldReader<T>> prepare) {
    requireNonNull(prepare);
    Key<IntFunction<@Nullable T>> identity = new Key<>();
    Column.Binder<T> once =
        whole -> whole.memo.once(identity, () -> prepared(name, whole, prepare));
    return new Field<>(
        new Column<>(
            Label.of(name),
            true,
            identity,
            rows -> rows.inBatch(all -> all.within(all.whole(), once))));
  }

  private static <T> IntFunction<@Nullable T> prepared(
      String name, Rows rows, Function<RefArray, FieldReader<T>> prepare) {
    try {
      FieldReader<T> reader =
          HostCode.callOnce(name, rows.run.progress(), prepare, RefArray.of(rows));
      return ofHost(name, rows, requireNonNull(reader, "the batch phase returned no reader"));
    } catch (UnknownRevisionException e) {
      throw FieldFailures.named(e, name, null);
    }
  }

  /**
   * A field whose values come from outside the repository, such as the state of a build.
   *
   * <pre>{@code
   * Field<String> status = Field.loading("status", Fields.id(), buildServer::statusesOf, 100);
   * }</pre>
   *
   * <p>When the field is first read, {@code load} is asked for the keys of all refs that are then
   * still in the query: not for those that an earlier condition or the limit has dropped. Within
   * one run of a query it is never asked for a key twice, however often the field filters, sorts or
   * is printed. So keep the field in a variable, and make what you need from it with {@link #map}.
   * If a call fails, all its keys fail for the rest of the run, and the remaining keys are loaded
   * only when one of them is read. If the first read is made by a pool's thread in a parallel
   * stream, {@code load} runs on a new thread, as a {@link #batch} phase then does.
   *
   * @param key gives each ref's key; where it is absent, so is this field
   * @param load returns the values of the given keys, and leaves out those that have none
   * @param maxBatchSize the most keys that one call of {@code load} is given
   * @throws IllegalArgumentException if {@code maxBatchSize} is not positive
   * @since 0.3.0
   */
  public static <K, T> Field<T> loading(
      String name,
      Field<K> key,
      Function<? super Set<K>, ? extends Map<K, ? extends T>> load,
      int maxBatchSize) {
    checkArgument(maxBatchSize > 0, "maxBatchSize must be positive: %s", maxBatchSize);
    KeyLoader<K, T> loader = new KeyLoader<>(name, key.column, requireNonNull(load), maxBatchSize);
    return new Field<>(new Column<>(Label.of(name), key.isBatch(), loader, loader));
  }

  /** Converts each value that is present; {@code convert} may return null. */
  @CheckReturnValue
  public <R> Field<R> map(Function<? super T, ? extends @Nullable R> convert) {
    requireNonNull(convert);
    return derived(
        (value, rows, row) ->
            value == null
                ? null
                : HostCode.<T, @Nullable R>call(
                    column.name(), rows.run.progress(), convert, value));
  }

  /** Like {@link #map}, for a conversion that needs the ref, its other fields or its repository. */
  @CheckReturnValue
  public <R> Field<R> mapWithRef(BiFunction<? super T, RefItem, ? extends @Nullable R> convert) {
    requireNonNull(convert);
    return derived(
        (value, rows, row) ->
            value == null
                ? null
                : HostCode.<RefItem, @Nullable R>call(
                    column.name(),
                    rows.run.progress(),
                    ref -> convert.apply(value, ref),
                    RefArray.of(rows).get(row)));
  }

  private <R> Field<R> derived(Column.Conversion<T, R> conversion) {
    return new Field<>(column.convert(column.label(), new Object(), conversion));
  }

  /** Gives {@code fallback} where this field is absent. */
  @CheckReturnValue
  public Field<T> orElse(T fallback) {
    requireNonNull(fallback);
    return derived((value, rows, row) -> requireNonNullElse(value, fallback));
  }

  /**
   * Gives what {@code fallback} returns, which may be null, where this field fails.
   *
   * <pre>{@code
   * Field<String> shown = status.recover(failure -> "unknown");
   * }</pre>
   *
   * <p>{@code fallback} gets the exception that reading the field would have thrown. The cancelling
   * or timeout of the field's own query and a closed {@link RefFilter} do not count as failures of
   * a field, and still throw.
   *
   * @since 0.4.0
   */
  @CheckReturnValue
  public Field<T> recover(Function<? super RefFilterException, ? extends @Nullable T> fallback) {
    return new Field<>(column.recover(requireNonNull(fallback)));
  }

  /**
   * This field of the object that an annotated tag finally points to, like git's {@code *}. Absent
   * for a ref that is not an annotated tag.
   *
   * <p>It is thus absent for a lightweight tag too. To treat both kinds of tag alike, use {@link
   * #ofTarget}.
   */
  @CheckReturnValue
  public Field<T> peeled() {
    return new Field<>(column.peeled());
  }

  /**
   * This field of the object that the ref finally points to, after peeling any annotated tags. A
   * {@link #batch} field sees all those objects as one array.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public Field<T> ofTarget() {
    return new Field<>(column.ofTarget());
  }

  /** The same field under another name, for messages. */
  @CheckReturnValue
  public Field<T> named(String newName) {
    return new Field<>(column.labelled(Label.of(newName)));
  }

  /**
   * Sorts by this field. Text and ids compare as bytes, dates by their instant, collections as the
   * text that they print, and any other value must be {@link Comparable}. As in git, an absent
   * value sorts like zero or the empty text.
   */
  public SortKey ascending() {
    return new SortKey(new OrderKey(column, OrderKey.Order.NATURAL, false));
  }

  /** The reverse of {@link #ascending}. */
  public SortKey descending() {
    return ascending().reversed();
  }

  /**
   * Whether the field works on a whole array at once, and so is best read from a list, not a
   * stream.
   */
  public boolean isBatch() {
    return column.isBatch();
  }

  /** The field's name. */
  @Override
  public String toString() {
    return column.name();
  }
}
