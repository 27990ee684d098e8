package io.reffilter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import io.reffilter.core.Conditions;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.TunedBuilder;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.base.work.Tuning;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JunctionTest {
  private static final Field<Boolean> IS_BRANCH =
      Field.of("branch", ref -> ref.name().startsWith("refs/heads/"));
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

  @Test
  void aLoaderIsAskedOnlyAboutTheRefsThatAreStillOpen() {
    List<Set<GitText>> calls = new ArrayList<>();
    Field<Boolean> costly =
        Field.loading(
            "costly",
            Fields.bareName(),
            names -> {
              calls.add(names);
              return Maps.toMap(names, name -> true);
            },
            100);
    Field<Boolean> either =
        Conditions.anyOf(
            Fields.isHead(), Conditions.not(Conditions.anyOf(Conditions.not(IS_BRANCH), costly)));
    assertThat(refs.query().where(either).list().names()).containsExactly("refs/heads/main");
    assertThat(calls).hasToString("[[done, island, topic]]");
  }

  @Test
  void aBatchFieldIsComputedOnceWhereverItStands() {
    List<Integer> sizes = new ArrayList<>();
    Field<Integer> length =
        Field.batch(
            "length",
            array -> {
              sizes.add(array.size());
              return ref -> ref.name().length();
            });
    Field<Boolean> condition =
        Conditions.allOf(
            IS_BRANCH,
            Conditions.anyOf(
                Conditions.allOf(Fields.isHead(), length.map(n -> n == 15)),
                length.map(n -> n == 17),
                length.map(n -> n == 16)));
    assertThat(refs.query().where(condition).list().names())
        .containsExactly("refs/heads/island", "refs/heads/main", "refs/heads/topic");
    assertThat(sizes).containsExactly(4);
  }

  @Test
  void historyIsSearchedOnceForAllOperands() {
    List<Tuning.Algorithm> passes = new ArrayList<>();
    Field<AheadBehind> counts = Fields.aheadBehind("main");
    Field<Boolean> either =
        Conditions.anyOf(
            counts.map(count -> count.ahead() == 1),
            counts.map(count -> count.behind() == 2),
            counts.map(count -> count.behind() == 0));
    try (RefFilter watched =
        TunedBuilder.of(new Tuning(Set.of(Tuning.Algorithm.WALK), passes::add)).of(repo.jgit)) {
      assertThat(watched.query().branches().where(either).list()).hasSize(4);
    }
    assertThat(passes).hasSize(1);
  }

  @Test
  void aFailureConcernsOnlyTheRefThatReachesIt() {
    Field<Boolean> failing =
        Field.of(
            "failing",
            ref -> {
              throw new IllegalStateException("down");
            });
    Field<Boolean> either = Conditions.anyOf(Fields.isHead(), failing);
    RefArray branches = refs.query().branches().sortBy(Fields.name().descending()).list();
    assertThat(branches.get(1).get(either)).isTrue();
    assertThatThrownBy(() -> branches.get(0).get(either))
        .hasMessageContaining("refs/heads/topic")
        .hasMessageContaining("down");
    assertThatThrownBy(
            () ->
                refs.query()
                    .where(Conditions.anyOf(Conditions.allOf(), Fields.isMergedInto("nope")))
                    .list())
        .isInstanceOf(UnknownRevisionException.class);
  }

  @Test
  void aLongChainNeedsNoDeepStack() {
    Field<Boolean> chain = Conditions.anyOf();
    for (int i = 0; i < 3000; i++) {
      chain = Conditions.anyOf(chain, Fields.isHead());
    }
    assertThat(refs.query().where(chain).list().names()).containsExactly("refs/heads/main");
  }

  @Test
  void keptOperandsAreReadAfterClosing() {
    Field<Boolean> merged = Fields.isMergedInto("main");
    RefArray kept = refs.query().branches().list().keeping(Fields.isHead(), merged);
    refs.close();
    Field<Boolean> finished = Conditions.allOf(Conditions.not(Fields.isHead()), merged);
    assertThat(kept.stream().map(ref -> ref.get(finished)))
        .containsExactly(true, false, false, false);
  }

  @Test
  void cleanUpKnowsWhichBranchesAnEarlierOperandExcludes() throws IOException {
    repo.branch("child", repo.jgit.resolve("done"));
    repo.config("branch", "child", "remote", ".");
    repo.config("branch", "child", "merge", "refs/heads/done");
    Field<Boolean> removable = Conditions.removable(CleanUpPolicy.defaults());
    Field<Boolean> notChild =
        Fields.aheadBehind("main").mapWithRef((counts, ref) -> !ref.name().endsWith("child"));
    try (RefFilter later =
        RefFilter.builder()
            .clock(Clock.offset(Clock.systemUTC(), Duration.ofDays(9)))
            .of(repo.jgit)) {
      assertThat(later.query().where(removable).list()).hasSize(2);
      assertThat(later.query().where(Conditions.allOf(notChild, removable)).list()).isEmpty();
    }
  }
}
