package io.reffilter.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.Ordering;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefPage;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.fixtures.TestRepo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds every way to run a random query against an evaluator that only loads, filters, sorts and
 * cuts.
 */
class QueryMeaningTest {
  /**
   * A field, and how the evaluator computes its value for a ref among the refs that it has so far.
   */
  private record Term(
      Field<BigDecimal> field, BiFunction<RefItem, List<RefItem>, BigDecimal> meaning) {}

  /** Keeps the refs whose value is above a bound. */
  private record Filter(Term term, BigDecimal bound) {}

  private record Order(Term term, boolean descending) {}

  private static List<RefItem> evaluate(
      List<RefItem> all, List<Filter> filters, List<Order> orders) {
    List<RefItem> refs = all;
    for (Filter filter : filters) {
      List<RefItem> before = refs;
      refs =
          before.stream()
              .filter(ref -> filter.term.meaning.apply(ref, before).compareTo(filter.bound) > 0)
              .toList();
    }
    List<RefItem> passed = refs;
    Comparator<RefItem> comparator = Ordering.allEqual()::compare;
    for (Order order : orders) {
      Map<RefItem, BigDecimal> values =
          Maps.toMap(passed, ref -> order.term.meaning.apply(ref, passed));
      comparator =
          comparator.thenComparing(
              values::get,
              order.descending ? Comparator.reverseOrder() : Comparator.naturalOrder());
    }
    return passed.stream().sorted(comparator.thenComparing(RefItem::name)).toList();
  }

  private static BigDecimal sharing(RefItem ref, List<RefItem> refs) {
    return BigDecimal.valueOf(
        refs.stream().filter(other -> other.id().equals(ref.id())).count() % 7);
  }

  private static BigDecimal digit(Object value) {
    return BigDecimal.valueOf(Math.floorMod(value.toString().hashCode(), 7));
  }

  private static Term randomTerm(Random random) {
    Term term =
        switch (random.nextInt(5)) {
          case 0 -> standard(Fields.subject());
          case 1 -> standard(Fields.aheadBehind("refs/heads/b0"));
          case 2 ->
              new Term(
                  Field.loading(
                      "loaded", Fields.id(), ids -> Maps.toMap(ids, QueryMeaningTest::digit), 3),
                  (ref, refs) -> digit(ref.id()));
          case 3 ->
              new Term(Field.of("lambda", QueryMeaningTest::digit), (ref, refs) -> digit(ref));
          default ->
              new Term(
                  Field.batch(
                      "sharing", array -> Maps.toMap(array, ref -> sharing(ref, array))::get),
                  QueryMeaningTest::sharing);
        };
    Field<BigDecimal> field = term.field;
    return new Term(
        switch (random.nextInt(4)) {
          case 0 -> field;
          case 1 -> field.map(BigDecimal::plus);
          case 2 -> Field.of("inside a lambda", ref -> ref.get(field));
          default -> Fields.id().mapWithRef((id, ref) -> ref.get(field));
        },
        term.meaning);
  }

  private static Term standard(Field<?> field) {
    return new Term(field.map(QueryMeaningTest::digit), (ref, refs) -> digit(ref.get(field)));
  }

  /** Each keeps the order of the values. Zero becomes absent, which sorts like zero. */
  private static Field<?> asSomeNumber(Field<BigDecimal> field, Random random) {
    List<Function<BigDecimal, Object>> kinds =
        List.of(
            BigDecimal::intValue,
            n -> n.doubleValue() / 3,
            n -> n.floatValue() / 3,
            n -> n.movePointLeft(30),
            n -> n.toBigInteger().shiftLeft(80),
            n -> new AtomicLong(n.longValue()),
            n -> n.intValue() % 2 == 0 ? (Object) n.intValue() : (Object) n.doubleValue());
    int kind = random.nextInt(kinds.size() + 1);
    return kind == kinds.size()
        ? field.map(n -> Instant.ofEpochSecond(5, n.longValue()))
        : field
            .map(n -> n.subtract(BigDecimal.valueOf(3)))
            .map(n -> n.signum() == 0 ? null : n)
            .map(kinds.get(kind));
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyWayToRunAQueryAgreesWithTheEvaluator(int seed) throws IOException {
    Random random = new Random(seed);
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      List<ObjectId> commits = new ArrayList<>(List.of(repo.commit("Root")));
      // The first chunk of a stream has 256 refs.
      for (int i = 0; i < (seed % 2 == 0 ? 30 : 280); i++) {
        if (i % 4 == 0) {
          commits.add(repo.commit("Commit " + i, commits.get(random.nextInt(commits.size()))));
        }
        repo.branch("b" + i, commits.get(random.nextInt(commits.size())));
      }
      for (int round = 0; round < (seed % 2 == 0 ? 150 : 15); round++) {
        checkRandomQuery(refs, random);
      }
    }
  }

  private static void checkRandomQuery(RefFilter refs, Random random) throws IOException {
    List<Filter> filters =
        Stream.generate(
                () -> new Filter(randomTerm(random), BigDecimal.valueOf(random.nextInt(4) - 1)))
            .limit(random.nextInt(3))
            .toList();
    List<Order> orders =
        Stream.generate(() -> new Order(randomTerm(random), random.nextBoolean()))
            .limit(Math.max(0, random.nextInt(4) - 1))
            .toList();
    RefQuery query = refs.query();
    for (Filter filter : filters) {
      query = query.where(filter.term.field.map(value -> value.compareTo(filter.bound) > 0));
    }
    for (Order order : orders) {
      SortKey key = asSomeNumber(order.term.field, random).ascending();
      query = query.sortBy(order.descending ? key.reversed() : key);
    }
    List<RefItem> all = evaluate(refs.query().list(), filters, orders);
    int size = 1 + random.nextInt(1 + all.size() / 2);
    List<RefItem> cut = all.subList(0, Math.min(size, all.size()));
    Term shown = randomTerm(random);
    RefFormat format =
        RefFormat.parse("%(refname) %(shown)", Atoms.standard().with("shown", shown.field));

    assertThat(query.list()).isEqualTo(all);
    assertThat(pages(query, size)).isEqualTo(all);
    for (List<RefItem> expected : List.of(all, cut)) {
      RefQuery run = expected.size() == all.size() ? query : query.limit(size);
      List<String> lines =
          expected.stream()
              .map(ref -> ref.name() + " " + shown.meaning.apply(ref, expected))
              .toList();
      assertThat(run.stream().map(ref -> ref.name() + " " + ref.get(shown.field)).toList())
          .isEqualTo(lines);
      assertThat(format.lines(run.list().keeping(random.nextBoolean() ? shown.field : Fields.id())))
          .isEqualTo(lines);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      format.write(run, out);
      assertThat(out.toString(UTF_8).lines().toList()).isEqualTo(lines);
    }
  }

  private static List<RefItem> pages(RefQuery query, int size) {
    RefPage page = query.firstPage(size);
    List<RefItem> refs = new ArrayList<>(page.refs());
    // The bound ends a query whose pages go round in a circle.
    while (page.nextCursor().isPresent() && refs.size() < 1000) {
      page = query.pageAfter(page.nextCursor().get(), size);
      refs.addAll(page.refs());
    }
    return refs;
  }
}
