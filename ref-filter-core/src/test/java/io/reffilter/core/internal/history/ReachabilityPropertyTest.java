package io.reffilter.core.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.reffilter.core.Field;
import io.reffilter.core.FieldReader;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.TunedBuilder;
import io.reffilter.core.internal.base.work.Tuning;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Tracking;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.RandomHistory;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.fixtures.Twin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the engine against plain ancestor sets, on every kind of storage. */
class ReachabilityPropertyTest {
  enum Storage {
    MEMORY,
    LOOSE,
    GRAPH,
    GRAPH_OF_LEVELS,
    SPLIT_AND_STALE_GRAPH
  }

  private final RandomHistory history = new RandomHistory();
  private final SortedMap<String, Integer> tips = new TreeMap<>();
  private final Map<String, Integer> upstreams = new HashMap<>();
  private int oldestUsed;

  /** Where the questions go, unless they go to the history's own storage. */
  private Twin twin;

  static Stream<Arguments> seeds() {
    return Stream.of(Storage.values())
        .flatMap(
            storage ->
                IntStream.rangeClosed(1, 4)
                    .mapToObj(
                        seed -> Arguments.of(storage, seed % 2 == 0 ? "sha256" : "sha1", seed)));
  }

  private RefFilter open(RefFilter.Builder builder, TestRepo repo) {
    return twin == null ? builder.of(repo.jgit) : builder.open(twin.repo.path());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithAncestorSetsWhileHistoryGrows(
      Storage storage, String format, int seed, @TempDir Path directory) throws IOException {
    Random random = new Random(seed);
    TestRepo repo = TestRepo.inMemory();
    twin = storage == Storage.MEMORY ? null : new Twin(repo, directory, format);
    try (repo;
        RefFilter kept = open(RefFilter.builder(), repo)) {
      for (int round = 0; round < 3; round++) {
        history.grow(repo, random, 90, 4 * seed);
        addBranches(repo, random, 35, round == 0);
        if (twin != null) {
          twin.update();
        }
        if (storage == Storage.GRAPH || storage == Storage.GRAPH_OF_LEVELS) {
          twin.repo.git(
              "-c",
              "commitGraph.generationVersion=" + (storage == Storage.GRAPH ? 2 : 1),
              "commit-graph",
              "write",
              "--reachable");
        } else if (storage == Storage.SPLIT_AND_STALE_GRAPH && round < 2) {
          twin.repo.git("commit-graph", "write", "--reachable", "--split=no-merge");
        }
        checkEverything(kept, random, 3);
      }
      try (RefFilter fresh =
          open(RefFilter.builder().maxIndexBytes(0).executor(Runnable::run), repo)) {
        checkEverything(fresh, random, 66);
      }
    }
  }

  @Test
  void agreesWhenSweepsOutlastTheirBudget() throws IOException {
    Random random = new Random(7);
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      history.grow(repo, random, 14_000, 400);
      addBranches(repo, random, 400, true);
      checkEverything(refs, random, 2);
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Tuning.Algorithm.class,
      names = {"WALK", "BITMAPS"},
      mode = EnumSource.Mode.EXCLUDE)
  void agreesInEachKindOfRegion(Tuning.Algorithm region) throws IOException {
    Random random = new Random(8);
    Set<Tuning.Algorithm> taken = new HashSet<>();
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter refs = open(TunedBuilder.of(new Tuning(Set.of(region), taken::add)), repo)) {
      history.grow(repo, random, 1500, 12);
      addBranches(repo, random, 40, true);
      checkEverything(refs, random, 5);
      oldestUsed = history.ids.size() - 100;
      addBranches(repo, random, 80, true);
      checkEverything(refs, random, 5);
    }
    assertThat(taken).containsExactly(region);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void agreesByBitmapsThatLackTheNewestCommits(int seed) throws IOException {
    Random random = new Random(seed);
    try (TestRepo repo = TestRepo.inMemory()) {
      history.grow(repo, random, 700, 5 * seed);
      addBranches(repo, random, 6, true);
      repo.collect();
      history.grow(repo, random, 60, 5 * seed);
      addBranches(repo, random, 14, true);
      for (int round = 0; round < 8; round++) {
        Set<Tuning.Algorithm> taken = new HashSet<>();
        int[] two = random.ints(2, 0, history.ids.size()).toArray();
        try (RefFilter refs =
            open(TunedBuilder.of(new Tuning(Tuning.BY_COST.allowed(), taken::add)), repo)) {
          checkReach(refs.query(), two[0], two[1]);
          for (RefItem ref : refs.query().list()) {
            int tip = tips.get(ref.name());
            assertThat(ref.get(Fields.aheadBehind(id(two[0]))))
                .isEqualTo(history.aheadBehind(tip, two[0]));
            assertThat(ref.get(Fields.commitCount()))
                .isEqualTo(history.ancestors.get(tip).cardinality());
          }
          assertThat(taken).containsExactly(Tuning.Algorithm.BITMAPS);
          checkEverything(refs, random, 2);
        }
      }
    }
  }

  @Test
  void bitmapsAreLeftOutWhereParentsAreOverridden(@TempDir Path directory) throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      repo.collect();
      String merge = repo.jgit.resolve("main~1").name();
      assertThat(refs.commit("main").get(Fields.commitCount())).isEqualTo(5);
      for (String file : List.of(".git/shallow", ".git/info/grafts")) {
        Path written = repo.write(file, merge + "\n");
        assertThat(refs.commit("main").get(Fields.commitCount())).isEqualTo(2);
        GitRepo.delete(written);
      }
      repo.git("replace", "--graft", merge, "island");
      assertThat(refs.isAncestor("island", "main")).isTrue();
    }
  }

  @Test
  void agreesOnAFirstQuestionAboutFewRefs() throws IOException {
    Random random = new Random(10);
    try (TestRepo repo = TestRepo.inMemory()) {
      history.grow(repo, random, 300, 6);
      oldestUsed = 230;
      addBranches(repo, random, 4, true);
      for (int round = 0; round < 40; round++) {
        Set<Tuning.Algorithm> taken = new HashSet<>();
        Tuning watched = new Tuning(Tuning.BY_COST.allowed(), taken::add);
        try (RefFilter refs = open(TunedBuilder.of(watched), repo)) {
          int[] two = random.ints(2, oldestUsed, 300).toArray();
          if (round % 4 == 3 && history.latestMergeBases(two[0], two[1]).size() == 1) {
            assertThat(refs.revisions(id(two[0])).get(0).get(Fields.mergeBase(id(two[1]))))
                .isEqualTo(history.latestMergeBases(two[0], two[1]).get(0));
          } else if (round % 2 == 0) {
            assertThat(refs.revisions(id(two[0])).get(0).get(Fields.contains(id(two[1]))))
                .isEqualTo(history.ancestors.get(two[0]).get(two[1]));
          } else {
            assertThat(refs.revisions(id(two[0])).get(0).get(Fields.aheadBehind(id(two[1]))))
                .isEqualTo(history.aheadBehind(two[0], two[1]));
          }
          assertThat(taken).contains(Tuning.Algorithm.WALK);
          // The rest goes on from what the walk has left in the index.
          checkEverything(refs, random, 2);
        }
      }
    }
  }

  @Test
  void choosesAmongMergeBasesOfOneDateAsGitDoes(@TempDir Path directory) throws IOException {
    Random random = new Random(9);
    try (TestRepo repo = TestRepo.onDisk(directory);
        RefFilter refs = RefFilter.of(repo.jgit)) {
      List<ObjectId> commits = new ArrayList<>(List.of(repo.commitAt(TestRepo.START, "Root")));
      for (int i = 1; i < 50; i++) {
        ObjectId[] parents =
            random
                .ints(2, Math.max(0, i - 6), i)
                .distinct()
                .mapToObj(commits::get)
                .toArray(ObjectId[]::new);
        commits.add(repo.branch("b" + i, repo.commitAt(TestRepo.START, "Commit " + i, parents)));
      }
      repo.git("commit-graph", "write", "--reachable");

      int ties = 0;
      for (RefItem ref : refs.query().list()) {
        List<String> best = repo.git("merge-base", "--all", "b30", ref.name()).lines().toList();
        assertThat(ref.get(Fields.mergeBase("b30")).name()).isEqualTo(best.get(0));
        ties += best.size() > 1 ? 1 : 0;
      }
      assertThat(ties).isPositive();
    }
  }

  private void addBranches(TestRepo repo, Random random, int count, boolean withUpstreams)
      throws IOException {
    for (int i = 0; i < count; i++) {
      String name = "b" + tips.size();
      tips.put("refs/heads/" + name, random.nextInt(oldestUsed, history.ids.size()));
      repo.branch(name, history.ids.get(tips.get("refs/heads/" + name)));
      if (withUpstreams) {
        String upstream = "refs/heads/b" + random.nextInt(tips.size());
        upstreams.put("refs/heads/" + name, tips.get(upstream));
        repo.jgit.getConfig().setString("branch", name, "remote", ".");
        repo.jgit.getConfig().setString("branch", name, "merge", upstream);
      }
    }
    repo.jgit.getConfig().save();
  }

  private String id(int commit) {
    return id(history.ids.get(commit));
  }

  private String id(ObjectId original) {
    try {
      return twin == null ? original.name() : twin.id(original);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> where(IntPredicate test) {
    return tips.keySet().stream().filter(name -> test.test(tips.get(name))).toList();
  }

  private void checkEverything(RefFilter refs, Random random, int baseCount) {
    int[] bases = random.ints(baseCount, oldestUsed, history.ids.size()).toArray();
    checkFilters(refs.query(), bases[0], bases[1]);
    checkCounts(refs, bases);
  }

  private void checkCounts(RefFilter refs, int[] bases) {
    RefArray all = refs.query().list();
    List<FieldReader<AheadBehind>> counts =
        IntStream.of(bases).mapToObj(base -> all.reader(Fields.aheadBehind(id(base)))).toList();
    for (RefItem ref : all) {
      int tip = tips.get(ref.name());
      for (int i = 0; i < bases.length; i++) {
        assertThat(counts.get(i).read(ref)).isEqualTo(history.aheadBehind(tip, bases[i]));
      }
      Integer upstream = upstreams.get(ref.name());
      assertThat(ref.get(Fields.upstreamTracking()))
          .isEqualTo(upstream == null ? null : new Tracking(history.aheadBehind(tip, upstream)));
    }
    for (RefItem ref : all) {
      List<String> mergeBases =
          history.latestMergeBases(tips.get(ref.name()), bases[0]).stream().map(this::id).toList();
      assertThat(ref.get(Fields.mergeBaseId(id(bases[0])).map(GitId::name)))
          .isIn(mergeBases.isEmpty() ? Collections.singletonList(null) : mergeBases);
    }
    checkOwnBases(all, bases);
    assertThat(refs.query().where(Fields.isBase(id(bases[0]))).list().names())
        .isEqualTo(likeliestBase(bases[0]));
    assertThat(all.warnings()).isEmpty();
  }

  private void checkOwnBases(RefArray all, int[] bases) {
    Field<String> own = Field.of("own", ref -> id(bases[ref.index() % bases.length]));
    Field<AheadBehind> counts = Fields.aheadBehind(own);
    Field<String> mergeBase = Fields.mergeBaseId(own.map(GitId::parse)).map(GitId::name);
    for (RefItem ref : all) {
      int tip = tips.get(ref.name());
      int base = bases[ref.index() % bases.length];
      assertThat(ref.get(counts)).isEqualTo(history.aheadBehind(tip, base));
      List<String> best = history.latestMergeBases(tip, base).stream().map(this::id).toList();
      assertThat(ref.get(mergeBase)).isIn(best.isEmpty() ? Collections.singletonList(null) : best);
      assertThat(ref.get(Fields.isMergedInto(id(bases[0]))))
          .isEqualTo(history.ancestors.get(bases[0]).get(tip));
      assertThat(ref.get(Fields.contains(id(bases[0]))))
          .isEqualTo(history.ancestors.get(tip).get(bases[0]));
    }
  }

  private void checkReach(RefQuery query, int a, int b) {
    IntPredicate merged =
        tip -> history.ancestors.get(a).get(tip) || history.ancestors.get(b).get(tip);
    IntPredicate contains =
        tip -> history.ancestors.get(tip).get(a) || history.ancestors.get(tip).get(b);

    assertThat(query.mergedInto(id(a)).mergedInto(id(b)).list().names()).isEqualTo(where(merged));
    assertThat(query.notMergedInto(id(a), id(b)).list().names()).isEqualTo(where(merged.negate()));
    assertThat(query.containing(id(a), id(b)).list().names()).isEqualTo(where(contains));
    assertThat(query.notContaining(id(a), id(b)).list().names())
        .isEqualTo(where(contains.negate()));
    for (String glob : List.of("*", "b1*", "b3")) {
      RefQuery some = query.matching("refs/heads/" + glob);
      assertThat(some.anyContains(GitId.parse(id(a))))
          .isEqualTo(
              some.list().names().stream()
                  .anyMatch(name -> history.ancestors.get(tips.get(name)).get(a)));
    }
  }

  private void checkFilters(RefQuery query, int a, int b) {
    checkReach(query, a, b);
    IntPredicate merged =
        tip -> history.ancestors.get(a).get(tip) || history.ancestors.get(b).get(tip);
    IntPredicate related = tip -> !history.common(tip, a).isEmpty();
    assertThat(query.relatedTo(id(a)).list().names()).isEqualTo(where(related));
    assertThat(query.unrelatedTo(id(a)).list().names()).isEqualTo(where(related.negate()));
    assertThat(query.relatedTo(id(a)).notMergedInto(id(a), id(b)).limit(3).list().names())
        .isEqualTo(where(related.and(merged.negate())).stream().limit(3).toList());
  }

  private List<String> likeliestBase(int commit) {
    Map<Integer, Set<Integer>> lines =
        Maps.toMap(Set.copyOf(tips.values()), tip -> Set.copyOf(history.firstParentLine(tip)));
    Stream<String> onTheCommit = where(tip -> tip == commit).stream();
    Stream<String> bySoonestMeeting =
        history.firstParentLine(commit).stream()
            .flatMap(point -> where(tip -> lines.get(tip).contains(point)).stream());
    return Stream.concat(onTheCommit, bySoonestMeeting).limit(1).toList();
  }

  @Test
  void describesAmongEqualDatesAsGitDoes() throws IOException {
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      ObjectId fork = repo.commitAt(1000, "Fork");
      ObjectId tagged =
          repo.commitAt(
              1000, "Tagged", repo.commitAt(1000, "Two", repo.commitAt(1000, "One", fork)));
      repo.branch("main", repo.commitAt(1000, "Merge", tagged, repo.commitAt(1000, "Side", fork)));
      repo.tag("v1", "commit", tagged, "One");
      assertThat(
              refs.find("main")
                  .orElseThrow()
                  .require(Fields.nearestTag(DescribeOptions.defaults()))
                  .distance())
          .isEqualTo(2);
    }
  }
}
