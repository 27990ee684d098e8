package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.internal.base.ints.RadixSort;
import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.Arrays;
import java.util.List;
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
  private static final int ROWS_PER_SHARE = 64;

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

  void lookIn(Pack pack) {
    long[] offsets = new long[ids.size()];
    Arrays.fill(offsets, -1);
    forUnknownInOrder(
        row -> ids.get(row).intAt(0) >>> Short.SIZE,
        row -> {
          if (!isCommit.test(row)) {
            offsets[row] = pack.find(ids.get(row));
          } else if (pack.ids().search(ids.get(row)) >= 0) {
            types[row] = ObjectType.COMMIT;
          }
        });
    forUnknownInOrder(
        row -> offsets[row],
        row -> {
          ObjectType stated =
              offsets[row] < 0 ? null : PackEntry.at(pack, offsets[row]).objectType();
          types[row] = stated == null || DirectoryCursor.needsCheck(stated) ? null : stated;
        });
  }

  /**
   * A failure only leaves types unknown. The search for each single object then finds another copy,
   * or reports the failure.
   */
  private void forUnknownInOrder(IntToLongFunction place, IntConsumer read) {
    int[] unknown = IntStream.range(0, types.length).filter(row -> types[row] == null).toArray();
    int[] order = new RadixSort(unknown.length, i -> place.applyAsLong(unknown[i])).rows();
    SpeculativeReads early = new SpeculativeReads();
    helpers.deal(
        (order.length + ROWS_PER_SHARE - 1) / ROWS_PER_SHARE,
        shares ->
            early.attempt(
                () -> {
                  try {
                    for (int share; (share = shares.getAsInt()) >= 0; ) {
                      checkCancelled.run();
                      int from = share * ROWS_PER_SHARE;
                      for (int i = from; i < Math.min(from + ROWS_PER_SHARE, order.length); i++) {
                        read.accept(unknown[order[i]]);
                      }
                    }
                    return true;
                  } catch (IndexOutOfBoundsException damage) {
                    return false;
                  }
                }));
  }
}
