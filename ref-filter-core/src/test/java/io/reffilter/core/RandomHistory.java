package io.reffilter.core;

import io.reffilter.core.values.AheadBehind;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A seeded history with octopus and criss-cross merges, several roots and clocks that run
 * backwards.
 */
final class RandomHistory {
  final List<ObjectId> ids = new ArrayList<>();
  final List<int[]> parents = new ArrayList<>();
  final List<Long> times = new ArrayList<>();

  /** Each commit's ancestors and itself, computed in the plainest way. */
  final List<BitSet> ancestors = new ArrayList<>();

  void grow(TestRepo repo, Random random, int count, int reach) throws IOException {
    for (int end = ids.size() + count; ids.size() < end; ) {
      int commit = ids.size();
      int parentCount =
          commit == 0 || random.nextInt(reach * 3) == 0 ? 0 : Math.max(1, random.nextInt(9) - 4);
      int[] chosen =
          IntStream.generate(() -> commit - 1 - random.nextInt(Math.min(commit, reach)))
              .limit(parentCount)
              .distinct()
              .toArray();
      BitSet reached = new BitSet();
      reached.set(commit);
      IntStream.of(chosen).forEach(parent -> reached.or(ancestors.get(parent)));
      long time =
          TestRepo.START
              + (random.nextInt(5) == 0 ? random.nextInt(100_000) - 50_000 : commit / 2 * 10L);
      ids.add(
          repo.commitAt(
              time,
              "Commit " + commit,
              IntStream.of(chosen).mapToObj(ids::get).toArray(ObjectId[]::new)));
      parents.add(chosen);
      times.add(time);
      ancestors.add(reached);
    }
  }

  AheadBehind aheadBehind(int tip, int base) {
    int shared = common(tip, base).cardinality();
    return new AheadBehind(
        ancestors.get(tip).cardinality() - shared, ancestors.get(base).cardinality() - shared);
  }

  BitSet common(int a, int b) {
    BitSet common = (BitSet) ancestors.get(a).clone();
    common.and(ancestors.get(b));
    return common;
  }

  /** The common ancestors that no other reaches, and of those the latest. */
  List<ObjectId> latestMergeBases(int a, int b) {
    BitSet best = common(a, b);
    common(a, b).stream().forEach(commit -> IntStream.of(parents.get(commit)).forEach(best::clear));
    long latest = best.stream().mapToLong(times::get).max().orElse(0);
    return best.stream().filter(commit -> times.get(commit) == latest).mapToObj(ids::get).toList();
  }

  List<Integer> firstParentLine(int tip) {
    return Stream.iterate(
            tip,
            commit -> commit >= 0,
            commit -> parents.get(commit).length == 0 ? -1 : parents.get(commit)[0])
        .toList();
  }
}
