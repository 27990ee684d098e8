package io.reffilter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sort values that a service gives, and changes between two pages. */
class CursorValuesTest {
  private record Rank(int value) implements Comparable<Rank> {
    @Override
    public int compareTo(Rank other) {
      return Integer.compare(value, other.value);
    }
  }

  /** Has neither a text nor a hash of its own. */
  private static final class Opaque implements Comparable<Opaque> {
    private final int value;

    Opaque(int value) {
      this.value = value;
    }

    @Override
    public int compareTo(Opaque other) {
      return Integer.compare(value, other.value);
    }
  }

  private final Map<String, Integer> service = new HashMap<>();
  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.inMemory();
    refs = RefFilter.of(repo.jgit);
    ObjectId commit = repo.commit("Root");
    for (String name : List.of("a", "b", "c", "d")) {
      repo.branch(name, commit);
      service.put("refs/heads/" + name, 2 * service.size());
    }
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private RefQuery orderedAs(IntFunction<?> type) {
    return refs.query()
        .sortBy(Field.of("rank", ref -> type.apply(service.get(ref.name()))).ascending());
  }

  static Stream<IntFunction<?>> times() {
    Instant clocksGoBack = Instant.parse("2026-10-25T01:00:00Z");
    return Stream.of(
        n -> Duration.ofNanos(n - 5),
        LocalDate::ofEpochDay,
        n -> LocalDate.MAX.atStartOfDay().plusNanos(n),
        LocalTime::ofNanoOfDay,
        n -> MonthDay.of(2, 20 + n),
        n -> clocksGoBack.plusNanos(n).atOffset(ZoneOffset.ofHours(-n)),
        n -> OffsetTime.of(LocalTime.ofSecondOfDay(n), ZoneOffset.ofTotalSeconds(1)),
        n -> Year.of(n - 5),
        n -> YearMonth.of(12_345 + n, 1),
        n -> ZoneOffset.ofHours(-n),
        n -> clocksGoBack.plusSeconds(n - 1).atZone(ZoneId.of("Europe/Berlin")),
        n -> Date.from(Instant.ofEpochMilli(n)),
        n -> java.sql.Date.valueOf(LocalDate.ofEpochDay(n)),
        n -> Timestamp.from(clocksGoBack.plusNanos(n)));
  }

  @ParameterizedTest
  @MethodSource("times")
  void aStoredValueKeepsItsPlaceWhenItsRefMoves(IntFunction<?> type) {
    RefQuery query = orderedAs(type);
    String cursor = query.firstPage(2).nextCursor().orElseThrow();
    assertThat(query.pageAfter(cursor, 9).refs().names())
        .containsExactly("refs/heads/c", "refs/heads/d");
    service.put("refs/heads/b", 9);
    assertThat(query.pageAfter(cursor, 9).refs().names())
        .containsExactly("refs/heads/c", "refs/heads/d", "refs/heads/b");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aValueThatIsComputedAgainMustNotHaveChanged(boolean hasText) throws IOException {
    RefQuery query = orderedAs(hasText ? Rank::new : Opaque::new);
    String cursor = query.firstPage(2).nextCursor().orElseThrow();
    for (int moved : List.of(-1, 5)) {
      service.put("refs/heads/b", moved);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> query.pageAfter(cursor, 9))
          .withMessageContaining("after refs/heads/b: the value of rank has changed");
    }
    service.put("refs/heads/b", 2);
    service.put(hasText ? "refs/heads/c" : "refs/heads/d", -1);
    repo.delete("refs/heads/b");
    assertThat(query.pageAfter(cursor, 9).refs().names())
        .containsExactly(hasText ? "refs/heads/d" : "refs/heads/c");
  }

  @Test
  void aValueThatACursorCanNeitherHoldNorComputeAgainFailsTheFirstPage() {
    Field<Rank> place = Field.batch("place", array -> ref -> new Rank(ref.index()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> refs.query().sortBy(place.ascending()).firstPage(1))
        .withMessageContaining("cannot page by place");

    Field<Rank> own = Field.batch("own", array -> ref -> new Rank(service.get(ref.name())));
    RefQuery query = refs.query().sortBy(own.descending());
    assertThat(query.pageAfter(query.firstPage(1).nextCursor().orElseThrow(), 1).refs().names())
        .containsExactly("refs/heads/c");
  }

  @Test
  void readsACursorOfVersion3() {
    RefQuery query =
        orderedAs(LocalDate::ofEpochDay)
            .sortBy(
                Field.of("text", ref -> new Rank(1)).ascending(),
                Field.of("opaque", ref -> new Opaque(1)).ascending());
    String cursor =
        "A-jAXAMAAAAMcmVmcy9oZWFkcy9iAAAAKGVmMTc5ZjZkNGVjYzNiNGI5MzZlYTYzNjRiYjA0ZjhlMmNkODM2NWVjAAAAFExvY2FsRGF0ZSAxOTcwLTAxLTAzaIlDERl82hAXYhR9PhVVSQPncoX2zBPmPjw";
    assertThat(query.pageAfter(cursor, 9).refs().names())
        .containsExactly("refs/heads/c", "refs/heads/d");
  }

  @Test
  void noOrderDependsOnWhatTheCommitGraphHolds(@TempDir Path directory) throws IOException {
    try (TestRepo onDisk = TestRepo.onDisk(directory)) {
      onDisk.branch("new", onDisk.commitAt(1_700_000_000, "New"));
      onDisk.git("commit-graph", "write", "--reachable");
      onDisk.branch("old", onDisk.commitAt(1_600_000_000, "Old"));
      onDisk.branch("newest", onDisk.commitAt(1_800_000_000, "Newest"));
      SortKey date = Fields.committerDate().ascending();
      for (SortKey key :
          List.of(date, date.inVersionOrder(), date.inSemverOrder(), date.inReleaseOrder())) {
        try (RefFilter with = RefFilter.open(directory);
            RefFilter without =
                RefFilter.builder().config("core.commitGraph", "false").open(directory)) {
          assertThat(with.query().sortBy(key).list()).isEqualTo(without.query().sortBy(key).list());
        }
      }
    }
  }
}
