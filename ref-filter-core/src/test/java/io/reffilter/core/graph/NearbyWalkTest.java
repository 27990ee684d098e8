package io.reffilter.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearbyWalkTest {
  private final List<CommitHeader> commits = new ArrayList<>();
  private final List<BitSet> ancestors = new ArrayList<>();
  private int reads;

  private static GitId id(int commit) {
    return GitId.of(new ObjectId(0, commit, 0, 0, 0));
  }

  private int commit(long time, int... parents) {
    BitSet reached = new BitSet();
    reached.set(commits.size());
    IntStream.of(parents).forEach(parent -> reached.or(ancestors.get(parent)));
    ancestors.add(reached);
    commits.add(
        new CommitHeader(IntStream.of(parents).mapToObj(NearbyWalkTest::id).toList(), time));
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

  private void check(int left, int right) {
    reads = 0;
    AheadBehind counts =
        NearbyWalk.count(
            id(left),
            id(right),
            id -> {
              reads++;
              return commits.get(id.intAt(1));
            });
    assertThat(counts)
        .isEqualTo(new AheadBehind(countOnlyIn(left, right), countOnlyIn(right, left)));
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
      check(left, Math.max(0, left - random.nextInt(30)));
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
  void readsNothingBelowAPlainFork() {
    int fork = line(1000);

    check(commit(2000, commit(1999, fork)), commit(2001, fork));
    assertThat(reads).isEqualTo(4);
    check(fork, fork);
    assertThat(reads).isZero();
  }
}
