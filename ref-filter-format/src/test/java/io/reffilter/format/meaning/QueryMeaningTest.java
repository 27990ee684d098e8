package io.reffilter.format.meaning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefPage;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.core.values.Landing;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import io.reffilter.format.meaning.PlainEvaluator.Condition;
import io.reffilter.format.meaning.PlainEvaluator.Order;
import io.reffilter.format.meaning.PlainEvaluator.Row;
import io.reffilter.format.meaning.RandomFields.Term;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds every way to run a random query against the {@link PlainEvaluator}, while a {@link
 * WatchedHost} sees how its own code is called.
 */
class QueryMeaningTest {
  private final WatchedHost host = new WatchedHost();
  private Random random;
  private RandomFields fields;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyWayToRunAQueryAgreesWithTheEvaluator(int seed) throws IOException {
    random = new Random(seed);
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      // The first chunk of a stream has 256 refs.
      fields = new RandomFields(refs, fill(repo, seed % 2 == 0 ? 24 : 220), host, random);
      for (int round = 0; round < (seed % 2 == 0 ? 200 : 15); round++) {
        checkRandomQuery(refs);
      }
    }
  }

  /** Makes branches and a tag for every fourth, and returns the branches' upstreams. */
  private Map<String, String> fill(TestRepo repo, int branchCount) throws IOException {
    Map<String, String> upstreams = new HashMap<>();
    List<ObjectId> commits = new ArrayList<>(List.of(repo.commit("Root")));
    for (int i = 1; i < branchCount; i++) {
      if (i % 4 == 1) {
        int parent = Math.max(0, commits.size() - 1 - random.nextInt(2));
        commits.add(repo.commit("Commit " + i, commits.get(parent)));
        repo.tag("t" + i, "commit", commits.get(random.nextInt(commits.size())), "Tag " + i);
      }
      repo.branch("b" + i, commits.get(random.nextInt(commits.size())));
      if (random.nextInt(branchCount) < 16) {
        String upstream = "refs/heads/b" + random.nextInt(i);
        repo.config("branch", "b" + i, "remote", ".");
        repo.config("branch", "b" + i, "merge", upstream);
        upstreams.put("refs/heads/b" + i, upstream);
      }
    }
    repo.ref(RandomFields.BASE, commits.get(commits.size() - 1));
    return upstreams;
  }

  private void checkRandomQuery(RefFilter refs) throws IOException {
    RefQuery query = refs.query().withProgress(host);
    String base = "refs/heads/b" + random.nextInt(8);
    boolean wanted = random.nextBoolean();
    List<Condition> conditions = new ArrayList<>();
    int conditionCount = random.nextInt(3);
    int landedAt = random.nextInt(6);
    Predicate<String> passesFilters =
        name ->
            landedAt > conditionCount
                || fields.fact(name, Fields.landed(base)) instanceof Landing == wanted;
    for (int place = 0; place <= conditionCount; place++) {
      if (place == landedAt) {
        query = wanted ? query.landedIn(base) : query.notLandedIn(base);
      }
      if (place < conditionCount) {
        Term term = fields.next();
        Condition condition = new Condition(term.meaning(), random.nextInt(5) - 1);
        conditions.add(condition);
        query =
            query.where(
                term.field()
                    .mapWithRef(
                        (value, ref) -> {
                          host.askedOnce(term.field(), host.called(ref).name());
                          assertThat(ref.name())
                              .as("has passed the filters")
                              .matches(passesFilters);
                          return value > condition.bound();
                        }));
      }
    }
    List<Order> orders = new ArrayList<>();
    for (int count = random.nextInt(5) - 2; count > 0; count--) {
      Term term = fields.next();
      boolean descending = random.nextBoolean();
      orders.add(new Order(term.meaning(), descending));
      SortKey key = inSomeType(term.field()).ascending();
      query = query.sortBy(descending ? key.reversed() : key);
    }
    List<Row> loaded =
        refs.query().list().stream().map(ref -> new Row(ref.name(), ref.id())).toList();
    checkEachWay(
        query,
        PlainEvaluator.evaluate(loaded, row -> passesFilters.test(row.name()), conditions, orders));
  }

  /** Each keeps the order of the values. Zero becomes absent, which sorts like zero. */
  private Field<?> inSomeType(Field<Integer> field) {
    List<Function<BigDecimal, Object>> numbers =
        List.of(
            BigDecimal::intValue,
            n -> n.doubleValue() / 3,
            n -> n.floatValue() / 3,
            n -> n.movePointLeft(30),
            n -> n.toBigInteger().shiftLeft(80),
            n -> new AtomicLong(n.longValue()),
            n -> n.intValue() % 2 == 0 ? (Object) n.intValue() : (Object) n.doubleValue());
    int kind = random.nextInt(numbers.size() + 2) - 2;
    return switch (kind) {
      case -2 -> field.map(n -> Instant.ofEpochSecond(5, n));
      case -1 -> field.map(LocalDate::ofEpochDay);
      default -> field.map(n -> n == 3 ? null : BigDecimal.valueOf(n - 3)).map(numbers.get(kind));
    };
  }

  private void checkEachWay(RefQuery query, List<Row> all) throws IOException {
    int size = 1 + all.size() / 8 + random.nextInt(1 + all.size() / 2);
    Term shown = fields.next();
    Function<RefItem, String> line = ref -> ref.name() + " " + ref.get(shown.field());
    Function<List<Row>, List<String>> linesOf =
        rows ->
            rows.stream()
                .map(row -> row.name() + " " + shown.meaning().of(row, rows, all))
                .toList();
    RefFormat format =
        RefFormat.parse("%(refname) %(shown)", Atoms.standard().with("shown", shown.field()));

    for (int limit : List.of(Integer.MAX_VALUE, size)) {
      RefQuery run = query.limit(limit);
      List<String> lines = linesOf.apply(all.subList(0, Math.min(limit, all.size())));
      host.startRun();
      assertThat(run.stream().map(line).toList()).isEqualTo(lines);
      host.startRun();
      assertThat(
              format.lines(run.list().keeping(random.nextBoolean() ? shown.field() : Fields.id())))
          .isEqualTo(lines);
      host.startRun();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      format.write(run, out);
      assertThat(out.toString(UTF_8).lines().toList()).isEqualTo(lines);
    }
    String cursor = null;
    for (int from = 0; from == 0 || from < all.size(); from += size) {
      host.startRun();
      RefPage page = cursor == null ? query.firstPage(size) : query.pageAfter(cursor, size);
      assertThat(page.refs().stream().map(line).toList())
          .isEqualTo(linesOf.apply(all.subList(from, Math.min(from + size, all.size()))));
      cursor = page.nextCursor().orElse(null);
      assertThat(cursor != null).isEqualTo(from + size < all.size());
    }
  }
}
