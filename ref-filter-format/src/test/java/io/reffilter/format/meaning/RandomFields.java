package io.reffilter.format.meaning;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.GitId;
import io.reffilter.format.meaning.PlainEvaluator.Meaning;
import io.reffilter.format.meaning.PlainEvaluator.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Makes fields with values from 0 to 6, and says what each means. */
final class RandomFields {
  static final String BASE = "refs/heads/b0";

  private static final CleanUpPolicy POLICY = CleanUpPolicy.defaults().withBases(BASE);
  private static final int FALLBACK = 5;

  record Term(Field<Integer> field, Meaning meaning) {}

  private final RefFilter refs;
  private final Map<String, String> upstreams;
  private final WatchedHost host;
  private final Random random;
  private final Map<List<Object>, Object> facts = new HashMap<>();

  /** {@code upstreams} has the full name of each branch's local upstream. */
  RandomFields(RefFilter refs, Map<String, String> upstreams, WatchedHost host, Random random) {
    this.refs = refs;
    this.upstreams = upstreams;
    this.host = host;
    this.random = random;
  }

  /** A standard field's value for one revision, which no other ref can have had a part in. */
  Object fact(Object revision, Field<?> field) {
    return facts.computeIfAbsent(
        List.of(revision, field.toString()),
        absent ->
            refs.revisions(revision.toString()).get(0).find(field.map(v -> (Object) v)).orElse(""));
  }

  private static int digit(Object value) {
    return Math.floorMod(value.toString().hashCode(), 7);
  }

  Term next() {
    Term term =
        switch (random.nextInt(9)) {
          case 0 -> standard(Fields.subject());
          case 1 -> standard(Fields.aheadBehind(BASE));
          case 2 -> loading(false);
          case 3 -> loading(true);
          case 4 -> failingForSome();
          case 5 -> failingBatch();
          case 6 -> cleanUp();
          default -> sharing();
        };
    return reachedIndirectly(random.nextInt(3) == 0 ? ofTarget(term) : term);
  }

  private Term reachedIndirectly(Term term) {
    Field<Integer> field = term.field;
    return new Term(
        switch (random.nextInt(4)) {
          case 0 -> field;
          case 1 -> field.map(host::called);
          case 2 -> Field.of("inside a lambda", ref -> host.called(ref).get(field));
          default -> Fields.id().mapWithRef((id, ref) -> host.called(ref).get(field));
        },
        term.meaning);
  }

  private Term ofTarget(Term term) {
    Function<Row, Row> peel =
        row -> new Row(row.name(), (GitId) fact(row.id() + "^{}", Fields.id()));
    return new Term(
        term.field.ofTarget(),
        (row, array, uncut) ->
            term.meaning.of(
                peel.apply(row),
                Lists.transform(array, peel::apply),
                Lists.transform(uncut, peel::apply)));
  }

  private Term standard(Field<?> field) {
    return new Term(
        field.map(RandomFields::digit), (row, array, uncut) -> digit(fact(row.id(), field)));
  }

  private Term loading(boolean isDown) {
    Object service = new Object();
    Field<Integer> loaded =
        Field.loading(
            "loaded",
            Fields.id(),
            ids -> {
              host.called(ids).forEach(id -> host.askedOnce(service, id));
              if (isDown) {
                throw new IllegalStateException("503");
              }
              return Maps.toMap(ids, RandomFields::digit);
            },
            3);
    return isDown
        ? new Term(recovering(loaded, "loaded failed for refs/"), (row, array, uncut) -> FALLBACK)
        : new Term(loaded, (row, array, uncut) -> digit(row.id()));
  }

  private Field<Integer> recovering(Field<Integer> field, String named) {
    return field.recover(
        failure -> {
          assertThat(failure).hasMessageContaining(named);
          return host.called(FALLBACK);
        });
  }

  private Term failingForSome() {
    Field<Integer> field =
        Field.of(
            "flaky",
            ref ->
                switch (digit(host.called(ref).name())) {
                  case 0 -> throw new IllegalStateException("no value");
                  case 1 -> throw new UnknownRevisionException("gone", "no such ref");
                  default -> digit(ref.name());
                });
    return new Term(
        recovering(field, " for refs/"),
        (row, array, uncut) -> digit(row.name()) < 2 ? FALLBACK : digit(row.name()));
  }

  private Term failingBatch() {
    Object phase = new Object();
    Field<Integer> field =
        Field.batch(
            "broken",
            array -> {
              host.preparedOnce(phase, host.called(array));
              throw new IllegalStateException("503");
            });
    return new Term(recovering(field, "broken failed"), (row, array, uncut) -> FALLBACK);
  }

  private Term sharing() {
    Object phase = new Object();
    return new Term(
        Field.batch(
            "sharing",
            array -> {
              host.preparedOnce(phase, host.called(array));
              Map<GitId, Long> counts =
                  array.stream().collect(Collectors.groupingBy(RefItem::id, Collectors.counting()));
              return ref -> (int) (counts.get(host.called(ref).id()) % 7);
            }),
        (row, array, uncut) ->
            (int) array.stream().filter(other -> other.id().equals(row.id())).count() % 7);
  }

  /** 4 for a removable branch, and 2 for any other ref. */
  private Term cleanUp() {
    return new Term(
        Fields.cleanUp(POLICY).map(verdict -> verdict.isRemovable() ? 4 : 2).orElse(2),
        (row, array, uncut) ->
            isRemovable(row.name(), uncut.stream().map(Row::name).collect(Collectors.toSet()))
                ? 4
                : 2);
  }

  /** A branch goes if nothing keeps it by itself, and all that track it go too. */
  private boolean isRemovable(String name, Set<String> inQuery) {
    return inQuery.contains(name)
        && fact(name, Fields.cleanUp(POLICY)) instanceof CleanUpVerdict alone
        && alone.reasons().stream().allMatch(CleanUpVerdict.Reason.NEEDED::equals)
        && upstreams.entrySet().stream()
            .filter(tracking -> tracking.getValue().equals(name))
            .allMatch(tracking -> isRemovable(tracking.getKey(), inQuery));
  }
}
