package io.reffilter.core.internal.query.sorting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Collections2;
import io.reffilter.core.Conditions;
import io.reffilter.core.Field;
import io.reffilter.core.FieldValues;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitDate;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How keys are named, in messages and in cursors, and how their comparisons fail. */
class OrderKeyTest {
  private static final Instant MIDWAY = Instant.ofEpochSecond(TestRepo.START + 5 * 3600);
  private static final String ISLAND =
      "AAAARcmVmcy9oZWFkcy9pc2xhbmQAAAAoMjY1ZTg0M2FhZmIyOTg1YjA3OTcyMTQ2YWRiZjU2NjczMTkyMzI0Y";

  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.inMemory().withEverydayHistory();
    refs = RefFilter.of(repo.jgit);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private RefQuery by(SortKey key) {
    return refs.query().branches().sortBy(key);
  }

  @Test
  void differentConditionsPrintDifferently() {
    List<Field<Boolean>> conditions =
        List.of(
            Conditions.checkedOut(),
            Conditions.noUpstream(),
            Conditions.upstreamGone(),
            Conditions.olderThan(MIDWAY),
            Conditions.olderThan(Instant.EPOCH),
            Conditions.idleSince(MIDWAY),
            Conditions.idleSince(Instant.EPOCH),
            Conditions.removable(CleanUpPolicy.defaults()),
            Conditions.removable(CleanUpPolicy.defaults().protecting("x")),
            Conditions.removable(CleanUpPolicy.defaults().withBases("x")),
            Conditions.removable(CleanUpPolicy.defaults().withDefaultProtections(false)));

    assertThat(
            Stream.concat(conditions.stream(), conditions.stream().map(Conditions::not))
                .map(Field::toString))
        .doesNotHaveDuplicates()
        .contains("not checked out", "older than " + MIDWAY);
    assertThat(DescribeOptions.defaults().matching("v*").withDigits(9).withLong(true).toString())
        .contains("v*", "9", "LONG");
  }

  @Test
  void aFieldAndItsNegationRefuseEachOthersCursors() {
    for (Field<Boolean> field :
        List.of(Fields.isHead(), Field.<Boolean>of("absent", ref -> null))) {
      for (List<Field<Boolean>> pair :
          Collections2.permutations(List.of(field, Conditions.not(field)))) {
        String cursor = by(pair.get(0).ascending()).firstPage(1).nextCursor().orElseThrow();
        assertThat(by(pair.get(0).ascending()).pageAfter(cursor, 9).refs()).hasSize(3);
        assertThatThrownBy(() -> by(pair.get(1).ascending()).pageAfter(cursor, 9))
            .hasMessageContaining("another sort order");
      }
    }
  }

  /** Release 0.4.0 wrote these cursors, each after a first page of two. */
  @Test
  void releasedCursorsOfConditionsAndOfListsKeepWorking() {
    Map<SortKey, String> cursors =
        Map.of(
            Conditions.not(Fields.isHead()).descending(), "AYwk804" + ISLAND + "24AAAAAAAAAAQ",
            Conditions.checkedOut().ascending(), "AVj4UhE" + ISLAND + "24AAAAAAAAAAA",
            Conditions.olderThan(MIDWAY).descending(), "AYChfQ8" + ISLAND + "24AAAAAAAAAAA",
            Fields.author().map(List::of).descending(),
                "AT5EBcM"
                    + ISLAND
                    + "3QAAACQUGVyc29uW25hbWU9QXV0aG9yLCBlbWFpbD1hdXRob3JAZXhhbXBsZS5vcmcsIGRhdGU9R2l0RGF0ZVtlcG9jaFNlY29uZD0xNjAwMDI1MTQwLCB6b25lPTIwMF0sIGxpbmU9QXV0aG9yIDxhdXRob3JAZXhhbXBsZS5vcmc-IDE2MDAwMjUxNDAgKzAyMDBd");

    cursors.forEach(
        (key, cursor) ->
            assertThat(by(key).pageAfter(cursor, 9).refs().names())
                .isEqualTo(by(key).list().names().subList(2, 4)));
  }

  @Test
  void aCursorOfVersionFourIsRead() {
    assertThat(
            by(Conditions.not(Fields.isHead()).descending())
                .pageAfter(
                    "BJ4cszEAAAARcmVmcy9oZWFkcy9pc2xhbmQAAAAoMjY1ZTg0M2FhZmIyOTg1YjA3OTcyMTQ2YWRiZjU2NjczMTkyMzI0Y24AAAAAAAAAAQ",
                    9)
                .refs()
                .names())
        .containsExactly("refs/heads/topic", "refs/heads/main");
  }

  @Test
  void aListSortsByTheTextThatItPrints() {
    Field<List<Object>> values =
        Field.of("values", ref -> List.of(ref.require(Fields.authorDate()), ref.objectId()));
    assertThat(
            refs.query().branches().sortBy(values.ascending()).stream()
                .map(ref -> FieldValues.text(ref.get(values))))
        .isSorted();
    Field<List<Boolean>> flags = Field.of("flags", ref -> List.of(ref.index() == 0, true));
    assertThat(by(flags.descending().inVersionOrder()).list().names())
        .startsWith("refs/heads/done");
  }

  private record Broken(int value) implements Comparable<Broken> {
    @Override
    public int compareTo(Broken other) {
      throw new ArithmeticException("no order");
    }
  }

  @Test
  void aComparisonThatFailsNamesItsField() {
    Field<Object> mixed = Field.of("ticket", ref -> ref.index() == 0 ? (Object) 17 : "none");
    assertThatThrownBy(() -> by(mixed.ascending()).list())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("ticket", "String", "Long");
    Field<Broken> broken = Field.of("broken", ref -> new Broken(ref.index()));
    assertThatThrownBy(() -> by(broken.ascending()).list())
        .isInstanceOf(FieldException.class)
        .hasMessageContainingAll("broken", "no order");
  }

  @Test
  void datesAndCountsAreComparable() {
    assertThat(List.of(new GitDate(-1, 900), new GitDate(5, -100), new GitDate(5, 100)))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(new GitDate(5, 100)).isGreaterThan(new GitDate(5, -100));
    assertThat(new AheadBehind(1, 0))
        .isGreaterThan(new AheadBehind(0, 9))
        .isLessThan(new AheadBehind(1, 1));
  }
}
