package io.reffilter.core.internal.query.sorting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefPage;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.core.values.GitDate;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PagingTest {
  static Stream<List<SortKey>> orders() {
    return Stream.of(
        List.of(),
        List.of(Fields.name().descending()),
        List.of(Fields.committerDate().descending()),
        List.of(Fields.subject().ascending(), Fields.committerDate().ascending()),
        List.of(Fields.aheadBehind("HEAD").ascending()),
        List.of(Fields.name().ascending().inVersionOrder()),
        List.of(Fields.shortName().descending().inSemverOrder()),
        List.of(Fields.upstream().descending()),
        List.of(Fields.committerDate().map(GitDate::toOffsetDateTime).ascending()));
  }

  @ParameterizedTest
  @MethodSource("orders")
  void noUnchangedRefIsSkippedOrRepeated(List<SortKey> order) throws IOException {
    Random random = new Random(11);
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      ObjectId root = repo.branch("main", repo.commit("Root"));
      for (int i = 0; i < 60; i++) {
        addBranch(repo, random, root, i);
      }
      RefQuery query =
          refs.query().notMergedInto("main").where(ref -> !ref.name().endsWith("7")).sortBy(order);
      List<String> atStart = query.list().names();
      List<String> seen = new ArrayList<>();
      RefPage page = query.firstPage(7);
      for (int added = 100; page.nextCursor().isPresent(); added++) {
        seen.addAll(page.refs().names());
        String last = seen.get(seen.size() - 1);
        repo.delete(last);
        repo.jgit.getConfig().unsetSection("branch", Repository.shortenRefName(last));
        addBranch(repo, random, root, added);
        page = query.pageAfter(page.nextCursor().get(), 7);
      }
      seen.addAll(page.refs().names());
      assertThat(seen).doesNotHaveDuplicates();
      assertThat(seen.stream().filter(atStart::contains)).containsExactlyElementsOf(atStart);
    }
  }

  private static void addBranch(TestRepo repo, Random random, ObjectId root, int number)
      throws IOException {
    String name = "v" + random.nextInt(12) + ".0." + number;
    repo.branch(
        name,
        repo.commitAt(TestRepo.START + random.nextInt(9), "Subject " + random.nextInt(4), root));
    if (random.nextBoolean()) {
      repo.track(name);
    }
  }

  @Test
  void refusesAForeignOrDamagedCursor() throws IOException {
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      RefQuery byDate = refs.query().sortBy(Fields.committerDate().ascending());
      String cursor = byDate.firstPage(2).nextCursor().orElseThrow();
      assertThat(cursor).matches("[\\w-]+");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> refs.query().pageAfter(cursor, 2))
          .withMessageContaining("another sort order");
      for (int length = 0; length < cursor.length(); length++) {
        String cut = cursor.substring(0, length);
        assertThatIllegalArgumentException()
            .isThrownBy(() -> byDate.pageAfter(cut, 2))
            .withMessageContaining("damaged");
      }
    }
  }

  @Test
  void readsACursorOfVersion1() throws IOException {
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      RefQuery query =
          refs.query()
              .branches()
              .sortBy(Fields.committerDate().descending(), Fields.subject().ascending());
      String cursor =
          "AXWp264AAAARcmVmcy9oZWFkcy9pc2xhbmQAAAAoMjY1ZTg0M2FhZmIyOTg1YjA3OTcyMTQ2YWRiZjU2NjczMTkyMzI0Y24AAAAAX15ycHQAAAAGSXNsYW5k";
      assertThat(query.pageAfter(cursor, 5).refs().names())
          .containsExactly("refs/heads/topic", "refs/heads/done");
    }
  }

  @Test
  void readsACursorOfVersion1InAnOrderById() throws IOException {
    String cursor =
        "Acr_F44AAAAPcmVmcy9oZWFkcy9tYWluAAAAKDgwMTU5MDM5ODU4OTBlNDk5ODUyN2E1NmM1NjU2ZjMxNjdjYzhkMWV0AAAAKDgwMTU5MDM5ODU4OTBlNDk5ODUyN2E1NmM1NjU2ZjMxNjdjYzhkMWV0AAAAKDRiODI1ZGM2NDJjYjZlYjlhMDYwZTU0YmY4ZDY5Mjg4ZmJlZTQ5MDQ";
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      for (List<SortKey> order :
          List.of(
              List.of(Fields.objectId().ascending(), Fields.tree().descending()),
              List.of(Fields.id().ascending(), Fields.treeId().descending()))) {
        assertThat(refs.query().branches().sortBy(order).pageAfter(cursor, 5).refs().names())
            .containsExactly("refs/heads/done", "refs/heads/topic");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AZQqRZsAAAAQcmVmcy9oZWFkcy90b3BpYwAAACgxMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExPw",
        "ApQqRZsAAAAQcmVmcy9oZWFkcy90b3BpYwAAACgxMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExZkAgAAAAAAAA"
      })
  void readsACursorOfEachVersionInAnOrderByFractions(String cursor) throws IOException {
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      RefQuery query =
          refs.query()
              .branches()
              .sortBy(Field.of("half", ref -> ref.name().length() / 2.0).descending());
      assertThat(query.pageAfter(cursor, 5).refs().names())
          .containsExactly("refs/heads/done", "refs/heads/main");
    }
  }
}
