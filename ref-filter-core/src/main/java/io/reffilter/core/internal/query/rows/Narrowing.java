package io.reffilter.core.internal.query.rows;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Says where the rows came from that a {@link Junction} has yet to decide. A search of history is
 * not worth repeating for each operand. So all batch columns inside a junction, however deep, use
 * one list: the rows that its outermost level had yet to decide when the first of them was bound.
 */
final class Narrowing {
  /** The list that the outermost junction was bound to. */
  final Rows top;

  /** For each row its index in {@link #top}, in rising order. */
  final int[] origins;

  /** The rows of the outermost junction that these were taken from; null if these are such rows. */
  private final @Nullable Rows outermost;

  private final AtomicReference<@Nullable Rows> shared;

  private Narrowing(
      Rows top, int[] origins, @Nullable Rows outermost, AtomicReference<@Nullable Rows> shared) {
    this.top = top;
    this.origins = origins;
    this.outermost = outermost;
    this.shared = shared;
  }

  /**
   * For these indexes of the list that a junction is bound to.
   *
   * @param shared one holder for all operands of that junction
   */
  static Narrowing of(Rows bound, int[] indexes, AtomicReference<@Nullable Rows> shared) {
    Narrowing above = bound.narrowing;
    if (above == null) {
      return new Narrowing(bound, indexes, null, shared);
    }
    return new Narrowing(
        above.top,
        Arrays.stream(indexes).map(index -> above.origins[index]).toArray(),
        requireNonNullElse(above.outermost, bound),
        above.shared);
  }

  /**
   * Binds a batch column to the shared list, and gives its values by the indexes of {@code own}.
   */
  <T> IntFunction<@Nullable T> bindShared(Rows own, Column.Binder<T> binder) {
    shared.compareAndSet(null, requireNonNullElse(outermost, own));
    Rows longer = requireNonNull(shared.get());
    int[] longerOrigins = requireNonNull(longer.narrowing).origins;
    int[] places =
        Arrays.stream(origins).map(origin -> Arrays.binarySearch(longerOrigins, origin)).toArray();
    // A host may hold on to an earlier operand's ref, which the shared list then lacks.
    if (Arrays.stream(places).anyMatch(place -> place < 0)) {
      return binder.bind(own);
    }
    IntFunction<@Nullable T> values = binder.bind(longer);
    return row -> values.apply(places[row]);
  }
}
