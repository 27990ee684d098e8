package io.reffilter.core.internal.git.refs;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Views, copies and joins of lists hold the same refs as plain lists do. */
class RefListTest {
  @Test
  void anyChainOfViewsAndCopiesAgreesWithAPlainList() {
    Random random = new Random(1);
    List<RefRecord> all =
        IntStream.range(0, 10_000)
            .mapToObj(
                i -> RefRecord.direct("refs/heads/" + i, GitId.parse("%040x".formatted(i + 1))))
            .toList();
    for (int chain = 0; chain < 20; chain++) {
      List<RefRecord> expected = all;
      RefList list = RefList.of(ObjectFormat.SHA1, all);
      for (int step = 0; step < 5; step++) {
        int cut = random.nextInt(list.size() / 3 + 1);
        IntPredicate kept = index -> index % (cut + 5) != 1;
        List<RefRecord> before = expected;
        expected = IntStream.range(0, list.size()).filter(kept).mapToObj(before::get).toList();
        list = random.nextBoolean() ? list.view(kept) : list.filter(kept);
        RefList tail = list.slice(cut, Integer.MAX_VALUE);
        RefList.Builder copy = new RefList.Builder(ObjectFormat.SHA1);
        copy.addAll(tail, 0, tail.size());
        list =
            RefList.concat(List.of(list.slice(0, cut), random.nextBoolean() ? tail : copy.build()));
        assertThat(list.equals(expected)).isTrue();
      }
    }
  }
}
