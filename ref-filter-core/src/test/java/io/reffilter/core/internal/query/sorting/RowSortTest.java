package io.reffilter.core.internal.query.sorting;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.internal.base.ints.RadixSort;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowSortTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 11, 12, 31, 32, 33, 45, 64})
  void sortsByKeysOfAnyWidthAndThenByTheComparison(int keyBits) {
    Random random = new Random(keyBits);
    for (int count : new int[] {0, 1, 2, 3000}) {
      long offset = random.nextInt();
      long[] choices =
          random
              .longs(500)
              .map(bits -> keyBits == 0 ? offset : offset + (bits >> (64 - keyBits)))
              .toArray();
      long[] keys = random.ints(2L * count, 0, choices.length).mapToLong(i -> choices[i]).toArray();
      int[] rows = IntStream.range(0, count).map(i -> 2 * i + 1).toArray();
      Comparator<Integer> byKey = Comparator.comparingLong(row -> keys[row]);
      Comparator<Integer> order = byKey.thenComparing(Comparator.reverseOrder());
      RowSort sort = new RowSort(order::compare, () -> {});

      assertThat(sort.sorted(rows, row -> keys[row]))
          .isEqualTo(sort.sorted(rows))
          .isEqualTo(sorted(IntStream.of(rows), order));
      assertThat(new RadixSort(keys.length, row -> keys[row]).rows())
          .as("stable")
          .isEqualTo(sorted(IntStream.range(0, keys.length), byKey));
    }
  }

  private static int[] sorted(IntStream rows, Comparator<Integer> order) {
    return rows.boxed().sorted(order).mapToInt(row -> row).toArray();
  }
}
