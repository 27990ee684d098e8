package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Predicates;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fields that load from outside, the identity of a field, and fields that are kept. */
class FieldTest {
  private TestRepo repo;
  private RefFilter refs;
  private final List<Set<GitText>> calls = new ArrayList<>();

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
    refs = RefFilter.open(directory);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private Field<Integer> lengthOf(Field<GitText> key, int maxBatchSize) {
    return Field.loading(
        "length",
        key,
        keys -> {
          calls.add(keys);
          return Maps.toMap(Sets.difference(keys, Set.of(GitText.of("topic"))), GitText::length);
        },
        maxBatchSize);
  }

  @Test
  void onlyTheKeysInPlayAreAskedForAndEachOnce() {
    Field<Integer> length = lengthOf(Fields.bareName(), 2);
    RefQuery query = refs.query().branches().where(ref -> !ref.name().endsWith("done"));
    RefArray found = query.where(length.map(n -> n > 0)).sortBy(length.descending()).list();
    assertThat(found.stream().map(ref -> ref.get(length))).containsExactly(6, 4);
    assertThat(calls).hasToString("[[island, main], [topic]]");

    calls.clear();
    assertThat(query.limit(1).list().get(0).get(length)).isEqualTo(6);
    assertThat(calls).hasToString("[[island]]");
  }

  @Test
  void aKeyThatIsAbsentOrFailsConcernsOnlyItsOwnRef() {
    Field<GitText> key =
        Field.of("key", ref -> ref.index() == 0 ? null : GitText.of("x".repeat(2 - ref.index())));
    RefArray branches = refs.query().branches().list();
    Field<Integer> length = lengthOf(key, 10);
    assertThat(branches.subList(0, 3).stream().map(ref -> ref.get(length)))
        .containsExactly(null, 1, 0);
    assertThatThrownBy(() -> branches.get(3).get(length))
        .isInstanceOf(FieldException.class)
        .hasMessageContaining("refs/heads/topic");
    assertThat(calls).hasSize(1);
  }

  /** {@code variant} chooses between two different arguments. */
  private static List<Field<?>> standardFields(int variant) throws ReflectiveOperationException {
    Map<String, Object> arguments =
        Map.of(
            "String",
            List.of("main", "topic").get(variant),
            "Instant",
            Instant.ofEpochSecond(variant),
            "DescribeOptions",
            DescribeOptions.defaults().withAlways(variant == 0),
            "CleanUpPolicy",
            CleanUpPolicy.defaults().withDefaultProtections(variant == 0),
            "mailmapped",
            List.of(Fields.author(), Fields.committer()).get(variant),
            "not",
            List.of(Fields.isHead(), Fields.isPacked()).get(variant),
            "Field",
            List.of(Fields.name(), Fields.symbolicTarget()).get(variant),
            "List",
            List.of(Fields.isHead(), Fields.contains("main~" + variant)),
            "Field[]",
            new Field<?>[] {Fields.isMergedInto("main~" + variant)},
            "Predicate",
            variant == 0 ? Predicates.alwaysTrue() : Predicates.notNull());
    List<Field<?>> fields = new ArrayList<>();
    for (Method method :
        Stream.of(Fields.class, Conditions.class)
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .sorted(Comparator.comparing(Method::toString))
            .toList()) {
      if (Modifier.isPublic(method.getModifiers())
          && (variant == 0 || method.getParameterCount() > 0)) {
        fields.add(
            (Field<?>)
                method.invoke(
                    null,
                    Stream.of(method.getParameterTypes())
                        .map(
                            type ->
                                arguments.getOrDefault(
                                    method.getName(), arguments.get(type.getSimpleName())))
                        .toArray()));
      }
    }
    return fields;
  }

  private static List<Object> valuesOf(RefArray array, List<Field<?>> fields) {
    return array.stream()
        .flatMap(
            ref ->
                fields.stream()
                    .<Object>map(
                        field ->
                            ref.get(field) instanceof Iterable<?> values
                                ? Lists.newArrayList(values)
                                : ref.get(field)))
        .toList();
  }

  @Test
  void everyStandardFieldIsItselfAndNoOtherAndCanBeKept() throws ReflectiveOperationException {
    assertThat(
            Stream.concat(standardFields(0).stream(), standardFields(1).stream())
                .map(field -> field.column.identity()))
        .contains(Fields.subject().column.identity(), Conditions.upstreamGone().column.identity())
        .doesNotHaveDuplicates();
    RefArray all = refs.query().excluding("refs/tags/key").list();
    List<Object> expected = valuesOf(all, standardFields(0));
    RefArray kept = all.keeping(standardFields(0).toArray(new Field<?>[0]));
    refs.close();
    assertThat(valuesOf(kept, standardFields(0))).isEqualTo(expected);
  }

  @Test
  void fieldsThatAreMadeForEachRefKeepTheirOwnValuesAndNames() {
    RefItem main = refs.find("main").orElseThrow();
    Field<Integer> failing = Field.of("failing", ref -> Integer.valueOf(ref.name()));
    for (int i = 0; i < 40; i++) {
      int number = i;
      Field<Integer> own = Fields.name().map(name -> number);
      assertThat(main.get(own)).isEqualTo(number);
      assertThat(main.require(Fields.aheadBehind("main~" + i % 2)).ahead()).isEqualTo(i % 2);
      assertThatThrownBy(() -> main.get(failing.named("f" + number)))
          .hasMessageStartingWith("f" + number + " failed");
    }
  }

  @Test
  void keptFieldsOutliveTheInstance() {
    RefItem kept =
        refs.revisions("origin/HEAD")
            .keeping(
                Fields.subject(),
                Fields.aheadBehind("main"),
                Fields.directTarget(),
                Fields.symbolicTarget())
            .get(0);
    refs.close();
    assertThat(kept.require(Fields.subject())).hasToString("Merge done");
    assertThat(kept.require(Fields.aheadBehind("main").map(AheadBehind::behind))).isEqualTo(1);
    assertThat(kept.require(Fields.directTarget())).hasToString("refs/remotes/origin/main");
    assertThat(kept.require(Fields.bareName())).hasToString("origin/HEAD");
    assertThatThrownBy(() -> kept.get(Fields.aheadBehind("topic")))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void whatIsMadeOfAKeptFieldIsReadableUnlessItNeedsTheRepository() {
    Field<Person> author = Fields.author();
    List<Field<?>> reading = List.of(author.peeled(), author.ofTarget(), Fields.mailmapped(author));
    RefArray head = refs.revisions("origin/HEAD");
    RefItem authorKept = head.keeping(author).get(0);
    RefItem allKept = head.keeping(reading.toArray(new Field<?>[0])).get(0);
    Person expected = authorKept.require(author);
    refs.close();

    assertThat(
            List.of(
                author.map(same -> same),
                author.orElse(expected),
                author.recover(failure -> null),
                author.named("other")))
        .allSatisfy(field -> assertThat(authorKept.get(field)).isEqualTo(expected));
    for (Field<?> field : reading) {
      assertThatThrownBy(() -> authorKept.get(field))
          .as("%s", field)
          .isInstanceOf(IllegalStateException.class);
      assertThatCode(() -> allKept.get(field)).as("%s", field).doesNotThrowAnyException();
    }
  }
}
