package io.reffilter.format.meaning;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds random conditions against a plain evaluator, which sees only the text that formats print.
 */
class ConditionMeaningTest {
  private static final List<String> NUMBERS =
      List.of("ahead:main", "behind:topic", "numparent", "*numparent", "objectsize");
  private static final List<String> TEXTS =
      List.of("refname:short", "upstream", "tag", "objecttype", "authorname", "merge-base:done");
  private static final List<String> TRUTHS =
      List.of("HEAD", "merged:main", "contains:done", "upstream:track", "symref");
  private static final List<String> DATES = List.of("committerdate", "taggerdate");
  private static final List<String> SIGNS = List.of("=", "==", "!=", "<", "<=", ">", ">=");

  /** {@code level} is how tightly the text binds: 0 for or, 1 for and, 2 for all else. */
  private record Expression(String text, int level, Predicate<RefItem> holds) {
    String atLevel(int needed) {
      return level < needed ? "(" + text + ")" : text;
    }
  }

  private Random random;
  private RefArray all;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithAPlainEvaluator(int seed) throws IOException {
    random = new Random(seed);
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      all = refs.query().list();
      for (int i = 0; i < 100; i++) {
        Expression expression = expression(3);
        List<String> right = all.stream().filter(expression.holds()).map(RefItem::name).toList();
        Field<Boolean> condition = Atoms.standard().condition(expression.text());
        RefQuery query = refs.query().where(condition);
        assertThat(query.list().names()).as(expression.text()).isEqualTo(right);
        assertThat(query.limit(2).stream().map(RefItem::name))
            .as(expression.text())
            .isEqualTo(right.subList(0, Math.min(2, right.size())));
        assertThat(
                refs.query().sortBy(Fields.name().descending()).list().stream()
                    .filter(ref -> ref.require(condition))
                    .map(RefItem::name))
            .as(expression.text())
            .isEqualTo(Lists.reverse(right));
      }
    }
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Expression expression(int depth) {
    int choice = depth == 0 ? 3 : random.nextInt(4);
    if (choice == 3) {
      return test();
    }
    Expression left = expression(depth - 1);
    if (choice == 2) {
      return new Expression(
          oneOf(List.of("not ", "NOT ", "!")) + left.atLevel(2), 2, left.holds().negate());
    }
    Expression right = expression(depth - 1);
    String word =
        oneOf(choice == 0 ? List.of(" or ", " OR ", "||") : List.of(" and ", " And ", "&&"));
    return new Expression(
        left.atLevel(choice) + word + right.atLevel(choice),
        choice,
        choice == 0 ? left.holds().or(right.holds()) : left.holds().and(right.holds()));
  }

  private static String printed(String atom, RefItem ref) {
    return RefFormat.parse("%(" + atom + ")").render(ref).toString();
  }

  private Expression test() {
    Comparator<String> byValue = Comparator.comparingLong(Long::parseLong);
    return switch (random.nextInt(5)) {
      case 0 -> comparison(NUMBERS, "", byValue, value -> value);
      case 1 -> comparison(DATES, ":unix", byValue, value -> value);
      case 2 -> comparison(TEXTS, "", Comparator.naturalOrder(), Atoms::quote);
      case 3 -> {
        String atom = oneOf(TEXTS);
        String letter = oneOf(List.of("o", "A", "1", "/"));
        yield new Expression(
            "%(" + atom + ") ~ *" + letter + "*",
            2,
            ref -> Ascii.toLowerCase(printed(atom, ref)).contains(Ascii.toLowerCase(letter)));
      }
      default -> {
        String atom = oneOf(TRUTHS);
        yield new Expression("%(" + atom + ")", 2, ref -> !printed(atom, ref).isBlank());
      }
    };
  }

  /** All these atoms print nothing exactly where they are absent. */
  private Expression comparison(
      List<String> atoms, String style, Comparator<String> order, UnaryOperator<String> write) {
    String atom = oneOf(atoms);
    String other = oneOf(atoms);
    String value =
        oneOf(
            all.stream()
                .map(ref -> printed(other + style, ref))
                .filter(text -> !text.isEmpty())
                .toList());
    boolean withValue = random.nextInt(3) > 0;
    boolean swapped = random.nextBoolean();
    String sign = oneOf(SIGNS);
    List<String> sides =
        List.of("%(" + atom + ")", withValue ? write.apply(value) : "%(" + other + ")");
    return new Expression(
        String.join(
            random.nextBoolean() ? sign : " " + sign + " ", swapped ? Lists.reverse(sides) : sides),
        2,
        ref -> {
          String first = printed(atom + style, ref);
          String second = withValue ? value : printed(other + style, ref);
          if (first.isEmpty() || second.isEmpty()) {
            return sign.equals("!=");
          }
          int result = swapped ? order.compare(second, first) : order.compare(first, second);
          return sign.equals("!=")
              ? result != 0
              : sign.contains(result < 0 ? "<" : result > 0 ? ">" : "=");
        });
  }
}
