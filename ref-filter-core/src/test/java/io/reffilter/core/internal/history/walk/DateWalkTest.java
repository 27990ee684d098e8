package io.reffilter.core.internal.history.walk;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.history.index.Ancestry;
import io.reffilter.core.internal.history.index.CommitHeader;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DateWalkTest {
  private final List<CommitHeader> commits = new ArrayList<>();
  private final List<BitSet> ancestors = new ArrayList<>();
  private final BitSet read = new BitSet();

  private final Ancestry history =
      new Ancestry() {
        @Override
        public int nodeCount() {
          return Integer.MAX_VALUE;
        }

        @Override
        public GitId id(int node) {
          return DateWalkTest.id(node);
        }

        @Override
        public long date(int node) {
          read.set(node);
          return commits.get(node).time();
        }

        @Override
        public void parents(int node, IntList out) {
          out.clear();
          commits.get(node).parents().forEach(parent -> out.add(parent.intAt(1)));
        }
      };

  private static GitId id(int commit) {
    return GitId.of(new ObjectId(0, commit, 0, 0, 0));
  }

  private int commit(long time, int... parents) {
    BitSet reached = new BitSet();
    reached.set(commits.size());
    IntStream.of(parents).forEach(parent -> reached.or(ancestors.get(parent)));
    ancestors.add(reached);
    commits.add(new CommitHeader(IntStream.of(parents).mapToObj(DateWalkTest::id).toList(), time));
    return commits.size() - 1;
  }

  private int line(int length) {
    int tip = commit(0);
    while (tip < length - 1) {
      tip = commit(tip + 1, tip);
    }
    return tip;
  }

  private int countOnlyIn(int commit, int other) {
    BitSet only = (BitSet) ancestors.get(commit).clone();
    only.andNot(ancestors.get(other));
    return only.cardinality();
  }

  private DateWalk walk(int left, int right) {
    read.clear();
    return new DateWalk(history, left, right);
  }

  private AheadBehind trueCounts(int left, int right) {
    return new AheadBehind(countOnlyIn(left, right), countOnlyIn(right, left));
  }

  private void check(int left, int right) {
    assertThat(walk(left, right).leftReachesRight()).isEqualTo(ancestors.get(left).get(right));
    assertThat(walk(right, left).leftReachesRight()).isEqualTo(ancestors.get(right).get(left));
    assertThat(walk(left, right).areRelated())
        .isEqualTo(ancestors.get(left).intersects(ancestors.get(right)));
    assertThat(walk(left, right).count(false)).isEqualTo(trueCounts(left, right));
    BitSet common = (BitSet) ancestors.get(left).clone();
    common.and(ancestors.get(right));
    BitSet best = (BitSet) common.clone();
    common.stream()
        .forEach(
            commit -> commits.get(commit).parents().forEach(parent -> best.clear(parent.intAt(1))));
    assertThat(walk(left, right).mergeBaseCandidates())
        .containsAll(best.stream().boxed().toList())
        .allMatch(common::get);
  }

  private List<Integer> firstParentLine(int tip) {
    List<Integer> line = new ArrayList<>(List.of(tip));
    for (int at = tip; !commits.get(at).parents().isEmpty(); line.add(at)) {
      at = commits.get(at).parents().get(0).intAt(1);
    }
    return line;
  }

  private void checkBase(int tip, int[] candidates) {
    List<Set<Integer>> lines =
        IntStream.of(candidates)
            .mapToObj(candidate -> Set.copyOf(firstParentLine(candidate)))
            .toList();
    int expected =
        firstParentLine(tip).stream()
            .flatMapToInt(
                commit ->
                    IntStream.range(0, candidates.length)
                        .filter(i -> lines.get(i).contains(commit)))
            .findFirst()
            .orElse(NO_NODE);
    assertThat(
            FirstParentLines.nearest(history, candidates, tip, new Progress(null, null).begin("")))
        .isEqualTo(Ints.contains(candidates, tip) ? Ints.indexOf(candidates, tip) : expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 50, 100})
  void isExactWhateverShareOfTheClocksIsWrong(int wrongPercent) {
    Random random = new Random(wrongPercent);
    commit(0);
    for (int i = 1; i < 400; i++) {
      int parents = random.nextInt(60) == 0 ? 0 : Math.max(1, random.nextInt(7) - 3);
      commit(
          random.nextInt(100) < wrongPercent ? random.nextInt(400) : i / 3,
          random.ints(parents, Math.max(0, i - 8), i).toArray());
    }
    for (int pair = 0; pair < 500; pair++) {
      int left = random.nextInt(400);
      int right = Math.max(0, left - random.nextInt(30));
      check(left, right);
      checkBase(
          left,
          random
              .ints(random.nextInt(5), Math.max(0, left - 40), Math.min(400, left + 40))
              .toArray());
      if (wrongPercent == 0) {
        assertThat(walk(left, right).count(true)).isEqualTo(trueCounts(left, right));
      }
    }
  }

  @Test
  void findsEachOfManyTopicsThatOnlySeemToBeOnOneSide() {
    int base = line(200);
    int[] topics = IntStream.range(0, 150).map(i -> commit(1000 + i, base - i)).toArray();
    for (int hidden : topics) {
      int common = commit(2000, base, commit(1, commit(1, hidden)));
      check(commit(2001, Ints.concat(new int[] {common}, topics)), commit(2002, common));
    }
  }

  @Test
  void aProofForSomeTopicsIsNoProofForTheNext() {
    int root = commit(5);
    int hidden = commit(900, root);
    int wrongClock = commit(1, hidden);
    // With the hidden one, these are two full rounds of 62.
    int[] topics = IntStream.range(0, 123).map(i -> commit(1000, wrongClock)).toArray();
    int common = commit(2000, root, wrongClock);
    check(commit(2001, Ints.concat(topics, new int[] {hidden, common})), commit(2002, common));
  }

  @Test
  void readsNothingBelowAPlainFork() {
    int fork = line(1000);

    check(commit(2000, commit(1999, fork)), commit(2001, fork));
    assertThat(read.cardinality()).isEqualTo(4);
  }

  @Test
  void onlyAnExactCountFollowsATopicThatForkedLongAgo() {
    int lineLength = 1000;
    int nearTheTips = 20;
    int oldFork = 3;
    int fork = line(lineLength);
    int merge = commit(2000, fork, commit(1500, oldFork));
    int left = commit(2001, merge);
    int right = commit(2002, commit(2001, merge));
    int side = commit(2003, left, commit(1999, fork));
    assertThat(walk(side, right).count(true)).isEqualTo(trueCounts(side, right));
    assertThat(read.cardinality()).isLessThan(nearTheTips);
    assertThat(walk(side, merge).leftReachesRight()).isTrue();
    assertThat(read.cardinality()).isLessThan(nearTheTips);
    assertThat(walk(side, right).mergeBaseCandidates()).containsExactly(merge);
    assertThat(read.cardinality()).isLessThan(nearTheTips);
    assertThat(walk(side, right).count(false)).isEqualTo(trueCounts(side, right));
    assertThat(read.cardinality())
        .as("the line down to the old fork")
        .isGreaterThan(lineLength - oldFork);
  }
}
