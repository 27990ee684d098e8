package io.reffilter.core.internal.disk.objects;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.ints.RadixSort;
import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the types of many packed objects. It goes through a pack's index and then through the pack
 * from front to back, so that no part of either is fetched twice.
 */
final class PackedTypes {
  private static final int ROWS_PER_SHARE = 512;

  /** Stands in for an offset that need not be known. */
  private static final Long A_COMMIT = -1L;

  /** By the index of the id; null while the type is unknown. */
  final @Nullable ObjectType[] types;

  private final List<GitId> ids;
  private final IntPredicate isCommit;
  private final Helpers helpers;
  private final Runnable checkCancelled;

  PackedTypes(List<GitId> ids, IntPredicate isCommit, Helpers helpers, Runnable checkCancelled) {
    this.ids = ids;
    this.isCommit = isCommit;
    this.helpers = helpers;
    this.checkCancelled = checkCancelled;
    types = new ObjectType[ids.size()];
  }

  /** Reads something about one row from a pack. */
  private interface Reading<T> {
    @Nullable T of(Pack pack, int row);
  }

  void lookIn(Pack pack) {
    @Nullable Long[] offsets = new Long[ids.size()];
    readInOrder(
        pack,
        pack.index,
        row -> types[row] == null,
        row -> ids.get(row).intAt(0) >>> Short.SIZE,
        this::offsetIn,
        offsets);
    for (int row = 0; row < offsets.length; row++) {
      types[row] = Objects.equals(offsets[row], A_COMMIT) ? ObjectType.COMMIT : types[row];
    }
    readInOrder(
        pack,
        pack.data,
        row -> types[row] == null && offsets[row] != null,
        row -> requireNonNull(offsets[row]),
        (view, row) -> {
          ObjectType stated = PackEntry.at(view, requireNonNull(offsets[row])).objectType();
          return DirectoryCursor.needsCheck(stated) ? null : stated;
        },
        types);
  }

  /** Null if the pack lacks the object. A known commit need only be found. */
  private @Nullable Long offsetIn(Pack pack, int row) {
    if (isCommit.test(row)) {
      return pack.ids().search(ids.get(row)) >= 0 ? A_COMMIT : null;
    }
    long offset = pack.find(ids.get(row));
    return offset < 0 ? null : offset;
  }

  /**
   * Fills {@code results} for the wanted rows, in the order of their places in the file. A failure
   * only leaves results unknown. The search for each single object then finds another copy, or
   * reports the failure.
   */
  private <T> void readInOrder(
      Pack pack,
      FileData file,
      IntPredicate wanted,
      IntToLongFunction place,
      Reading<T> reading,
      @Nullable T[] results) {
    int[] rows = IntStream.range(0, types.length).filter(wanted).toArray();
    int[] order = new RadixSort(rows.length, i -> place.applyAsLong(rows[i])).rows();
    Arrays.setAll(order, i -> rows[order[i]]);
    IntConsumer readShare =
        share -> {
          checkCancelled.run();
          pack.checkMatchesIndex();
          int from = share * ROWS_PER_SHARE;
          @Nullable T[] found =
              Arrays.copyOf(results, Math.min(ROWS_PER_SHARE, order.length - from));
          file.visit(
              order.length,
              view -> {
                Pack viewed = pack.through(view);
                Arrays.setAll(found, i -> reading.of(viewed, order[from + i]));
              });
          // Only now is it certain that the file has not changed.
          for (int i = 0; i < found.length; i++) {
            results[order[from + i]] = found[i];
          }
        };
    SpeculativeReads early = new SpeculativeReads();
    helpers.deal(
        (order.length + ROWS_PER_SHARE - 1) / ROWS_PER_SHARE,
        shares ->
            early.attempt(
                () -> {
                  try {
                    for (int share; (share = shares.getAsInt()) >= 0; ) {
                      readShare.accept(share);
                    }
                    return true;
                  } catch (IndexOutOfBoundsException damage) {
                    return false;
                  }
                }));
  }
}
