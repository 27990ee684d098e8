package io.reffilter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Conditions run in a loop, on one copy of the refs, and only as far as they are pulled. */
class SieveTest {
  private static final int BRANCHES = 3000;
  private static RefFilter refs;

  @BeforeAll
  static void build(@TempDir Path directory) throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory)) {
      ObjectId commit = repo.ref("refs/tags/base", repo.commit("One"));
      repo.write(
          ".git/packed-refs",
          IntStream.range(0, BRANCHES)
              .mapToObj(i -> commit.name() + " refs/heads/b" + (10_000 + i) + "\n")
              .collect(Collectors.joining()));
    }
    refs = RefFilter.open(directory);
  }

  @AfterAll
  static void close() {
    refs.close();
  }

  @Test
  void thousandsOfConditionsNeedNoDeepStack() {
    RefQuery query = refs.query().branches().matching("refs/heads/b1000?");
    for (int i = 0; i < 10_000; i++) {
      String dropped = "refs/heads/b" + (10_001 + i);
      query = query.where(ref -> !ref.name().equals(dropped));
    }
    assertThat(query.list().names()).containsExactly("refs/heads/b10000");
    assertThat(query.stream()).hasSize(1);
  }

  @Test
  void aStreamRunsConditionsOnlyAsFarAsItIsPulled() {
    RefQuery all = refs.query().branches();
    for (RefQuery query :
        List.of(
            all,
            all.mergedInto("base"),
            all.where(Fields.contains("base")),
            all.limit(BRANCHES - 1))) {
      AtomicInteger calls = new AtomicInteger();
      assertThat(query.where(ref -> calls.incrementAndGet() > 0).stream().findFirst()).isPresent();
      assertThat(calls).as("%s", query).hasValueLessThan(BRANCHES / 4);
    }
  }

  @Test
  void aBatchFieldSeesTheSameRefsInAStreamAsInAList() {
    List<Integer> sizes = new ArrayList<>();
    Field<Integer> place =
        Field.batch(
            "place",
            array -> {
              sizes.add(array.size());
              return RefItem::index;
            });
    RefQuery query =
        refs.query()
            .branches()
            .mergedInto("base")
            .where(ref -> !ref.name().endsWith("7"))
            .where(place.map(index -> index % 2 == 0))
            .limit(1000);

    assertThat(query.stream().map(ref -> ref + " " + ref.get(place)).toList())
        .isEqualTo(query.list().stream().map(ref -> ref + " " + ref.get(place)).toList());
    assertThat(sizes).containsExactly(2700, 1000, 2700, 1000);
  }
}
