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
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.query.rows.PeeledRefs;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.query.sorting.OrderKey;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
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
 * your code fails because its thread was interrupted, the query is cancelled instead, and the
 * thread stays interrupted.
 *
 * @param <T> the type of the value
 */
public final class Field<T> {
  /** The standard fields are quick, so the monitor is polled only once per this many refs. */
  private static final int REFS_BETWEEN_CHECKS = 256;

  private final String name;
  private final boolean batch;
  private final Function<RefArray, FieldReader<T>> binder;

  /** A cheaper field that sorts in the same order as this one; null if there is none. */
  private final @Nullable Field<?> sortField;

  /** Equal for fields that are known to give the same values. */
  final Object identity;

  Field(String name, boolean batch, Function<RefArray, FieldReader<T>> binder, Object identity) {
    this(name, batch, binder, null, identity);
  }

  private Field(
      String name,
      boolean batch,
      Function<RefArray, FieldReader<T>> binder,
      @Nullable Field<?> sortField,
      Object identity) {
    this.name = requireNonNull(name);
    this.batch = batch;
    this.binder = binder;
    this.sortField = sortField;
    this.identity = identity;
  }

  /** Like {@link #bind}, for use inside another field, which adds its own name to failures. */
  FieldReader<T> readerFor(RefArray array) {
    FieldReader<T> kept = array.keptValues(this);
    return kept != null ? kept : binder.apply(array);
  }

  /** A field that is computed for one ref at a time, on each read. {@code name} is for messages. */
  public static <T> Field<T> of(String name, FieldReader<T> reader) {
    requireNonNull(reader);
    return new Field<>(name, false, array -> ofHost(name, array, reader), new Object());
  }

  private static <T> FieldReader<T> ofHost(String name, RefArray array, FieldReader<T> reader) {
    Function<RefItem, @Nullable T> read = reader::read;
    return ref -> HostCode.<RefItem, @Nullable T>call(name, array.progress(), read, ref);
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
    Key<FieldReader<T>> identity = new Key<>();
    return new Field<>(
        name,
        true,
        array ->
            array.readerOver(
                array.columns.whole(),
                whole -> whole.columns.memo.once(identity, () -> prepared(name, whole, prepare))),
        identity);
  }

  private static <T> FieldReader<T> prepared(
      String name, RefArray array, Function<RefArray, FieldReader<T>> prepare) {
    try {
      FieldReader<T> reader = HostCode.call(name, array.progress(), prepare, array);
      return ofHost(name, array, requireNonNull(reader, "the batch phase returned no reader"));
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
   * only when one of them is read.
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
    KeyLoader<K, T> loader =
        new KeyLoader<>(name, requireNonNull(key), requireNonNull(load), maxBatchSize);
    return new Field<>(name, key.batch, loader::readerFor, loader);
  }

  /** Converts each value that is present; {@code convert} may return null. */
  @CheckReturnValue
  public <R> Field<R> map(Function<? super T, ? extends @Nullable R> convert) {
    return mapWithRef((value, ref) -> convert.apply(value));
  }

  /** Like {@link #map}, for a conversion that needs the ref, its other fields or its repository. */
  @CheckReturnValue
  public <R> Field<R> mapWithRef(BiFunction<? super T, RefItem, ? extends @Nullable R> convert) {
    return new Field<>(
        name,
        batch,
        array -> {
          FieldReader<T> reader = readerFor(array);
          return ref -> {
            T value = reader.read(ref);
            return value == null
                ? null
                : HostCode.<T, @Nullable R>call(
                    name, array.progress(), present -> convert.apply(present, ref), value);
          };
        },
        new Object());
  }

  /** Gives {@code fallback} where this field is absent. */
  @CheckReturnValue
  public Field<T> orElse(T fallback) {
    requireNonNull(fallback);
    return new Field<>(
        name,
        batch,
        array -> {
          FieldReader<T> reader = readerFor(array);
          return ref -> requireNonNullElse(reader.read(ref), fallback);
        },
        new Object());
  }

  /**
   * Gives what {@code fallback} returns, which may be null, where this field fails.
   *
   * <pre>{@code
   * Field<String> shown = status.recover(failure -> "unknown");
   * }</pre>
   *
   * <p>{@code fallback} gets the exception that reading the field would have thrown. A cancelled
   * query, a timeout and a closed {@link RefFilter} do not count as failures of a field, and still
   * throw.
   *
   * @since 0.4.0
   */
  @CheckReturnValue
  public Field<T> recover(Function<? super RefFilterException, ? extends @Nullable T> fallback) {
    requireNonNull(fallback);
    return new Field<>(
        name,
        batch,
        array -> {
          FieldReader<T> reader = bindOrFailEachRead(array);
          return ref -> {
            try {
              return reader.read(ref);
            } catch (RefFilterException e) {
              if (!FieldFailures.isOfField(e, array)) {
                throw e;
              }
              return HostCode.<RefFilterException, @Nullable T>call(
                  name, array.progress(), fallback, e);
            }
          };
        },
        new Object());
  }

  private FieldReader<T> bindOrFailEachRead(RefArray array) {
    try {
      return bind(array);
    } catch (RefFilterException e) {
      if (!FieldFailures.isOfField(e, array)) {
        throw e;
      }
      return ref -> {
        throw e;
      };
    }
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
    return new Field<T>(
        "*" + name,
        batch,
        array -> {
          PeeledRefs peeled = array.columns.peeled();
          RefArray targets = array.of(array.columns.tagTargets());
          FieldReader<T> reader = readerFor(targets);
          return ref -> {
            int place = peeled.placeAmongTags(ref.index);
            return place < 0 ? null : reader.read(targets.get(place));
          };
        },
        sortField == null ? null : sortField.peeled(),
        List.of("*", identity));
  }

  /**
   * This field of the object that the ref finally points to, after peeling any annotated tags. A
   * {@link #batch} field sees all those objects as one array.
   *
   * @since 0.2.0
   */
  @CheckReturnValue
  public Field<T> ofTarget() {
    return new Field<T>(
        "target " + name,
        batch,
        array -> {
          PeeledRefs peeled = array.columns.peeled();
          Rows all = array.columns.allTargets();
          RefArray targets = all == array.columns ? array : array.of(all);
          FieldReader<T> reader = readerFor(targets);
          return ref -> reader.read(targets.get(peeled.placeAmongAll(ref.index)));
        },
        List.of("target", identity));
  }

  /** The same field under another name, for messages. */
  @CheckReturnValue
  public Field<T> named(String newName) {
    Field<?> sorting = sortField();
    return new Field<>(
        newName,
        batch,
        binder,
        sorting == Fields.name() ? sorting : sortField == null ? null : sortField.named(newName),
        identity);
  }

  /**
   * Sorts by this field. Text and ids compare as bytes, dates by their instant, collections as
   * their elements' text, and any other value must be {@link Comparable}. As in git, an absent
   * value sorts like zero or the empty text.
   */
  public SortKey ascending() {
    return new SortKey(this, OrderKey.Order.NATURAL, false);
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
    return batch;
  }

  /** Whether both give the same values, and fail under the same name. */
  boolean isInterchangeableWith(Field<?> other) {
    return name.equals(other.name) && identity.equals(other.identity);
  }

  Field<T> sortedAs(Field<?> cheaper) {
    return new Field<>(name, batch, binder, cheaper, identity);
  }

  Field<?> sortField() {
    return sortField != null ? sortField : this;
  }

  /** The reader for an array's refs, whose failures name this field and the ref. */
  FieldReader<T> bind(RefArray array) {
    FieldReader<T> kept = array.keptValues(this);
    if (kept != null) {
      return kept;
    }
    Progress progress = array.progress();
    progress.checkTimeout();
    FieldReader<T> reader;
    try {
      reader = binder.apply(array);
    } catch (RuntimeException e) {
      throw FieldFailures.locate(e, name, array, null);
    }
    return ref -> {
      try {
        if (ref.index % REFS_BETWEEN_CHECKS == REFS_BETWEEN_CHECKS - 1) {
          progress.checkCancelled();
        } else {
          progress.checkTimeout();
        }
        return reader.read(ref);
      } catch (RuntimeException e) {
        throw FieldFailures.locate(e, name, array, ref);
      }
    };
  }

  /** The field's name. */
  @Override
  public String toString() {
    return name;
  }
}
