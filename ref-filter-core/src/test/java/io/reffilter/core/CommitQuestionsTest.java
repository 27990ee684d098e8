package io.reffilter.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.google.common.hash.Hashing;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import io.reffilter.fixtures.GitRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Counts and names of commits, in seeded histories with merges and equal dates. */
class CommitQuestionsTest {
  private static final int COMMITS = 60;
  private static final DescribeOptions ALWAYS = DescribeOptions.defaults().withAlways(true);

  /** Digests of git 2.55's names, by seed, for when the installed git is too old to be asked. */
  private static final List<String> RECORDED =
      List.of("c1dcadcc88f4cb4b", "956f8fc35c3e13a5", "e9164889d3322da0");

  private static final List<String> RECORDED_AMONG_ALL_REFS =
      List.of("7e83314c7cd6379e", "e843b7997b4495cb", "494a1f5ff3d77944");

  @TempDir Path directory;
  private GitRepo repo;
  private final List<String> ids = new ArrayList<>();

  static Stream<Arguments> histories() {
    return IntStream.range(0, Integer.getInteger("seeds", 3))
        .mapToObj(seed -> Arguments.of(seed % 2 == 0 ? "sha1" : "sha256", seed));
  }

  /** Every third seed has clocks that are wrong by days. */
  private void grow(String format, int seed) throws IOException {
    repo = GitRepo.init(directory, format);
    Random random = new Random(seed);
    StringBuilder stream = new StringBuilder();
    for (int commit = 1; commit <= COMMITS; commit++) {
      long time =
          1_700_000_000L + commit / 4 * 50_000L + (seed % 3 == 2 ? random.nextInt(400_000) : 0);
      stream.append(
          "commit refs/scratch/c"
              + commit
              + "\nmark :"
              + commit
              + "\ncommitter C <c@example.org> "
              + time
              + " +0000\ndata <<END\n"
              + commit
              + "\nEND\n");
      int[] parents =
          commit == 1
              ? new int[0]
              : random
                  .ints(1 + random.nextInt(5) / 2, Math.max(1, commit - 6), commit)
                  .distinct()
                  .toArray();
      for (int i = 0; i < parents.length; i++) {
        stream.append((i == 0 ? "from :" : "merge :") + parents[i] + "\n");
      }
      for (String name : List.of("v" + commit, "w" + commit)) {
        switch (random.nextInt(24)) {
          case 0, 1 ->
              stream.append(
                  "tag "
                      + name
                      + "\nfrom :"
                      + commit
                      + "\ntagger T <t@example.org> "
                      + (1_700_000_000
                          + random.nextInt(1000) * 200
                          + commit * 2
                          + name.charAt(0) % 2)
                      + " +0000\ndata 0\n");
          case 2 ->
              stream.append(
                  name.startsWith("v")
                      ? "reset refs/tags/" + name + "\nfrom :" + commit + "\n"
                      : "");
          case 3 -> stream.append("reset refs/heads/" + name + "\nfrom :" + commit + "\n");
          default -> {}
        }
      }
    }
    repo.feed(stream.toString(), "fast-import", "--quiet");
    ids.addAll(repo.git("for-each-ref", "--format=%(objectname)", "refs/scratch").lines().toList());
    repo.feed(
        repo.git("for-each-ref", "--format=delete %(refname)", "refs/scratch") + "\n",
        "update-ref",
        "--stdin");
  }

  /** Asks for all commits together and for each alone, which must agree. */
  private List<String> ours(Field<?> field) {
    try (RefFilter refs = Question.isolated().open(directory)) {
      List<String> alone =
          ids.stream().map(id -> String.valueOf(refs.commit(id).get(field))).toList();
      assertThat(refs.revisions(ids)).map(ref -> String.valueOf(ref.get(field))).isEqualTo(alone);
      return alone;
    }
  }

  private List<String> gits(String command) {
    return ids.stream().map(id -> repo.git((command + " " + id).split(" "))).toList();
  }

  @ParameterizedTest
  @MethodSource("histories")
  void countsAsRevListDoes(String format, int seed) throws IOException {
    grow(format, seed);
    List<String> all = gits("rev-list --count");
    List<String> firstParents = gits("rev-list --count --first-parent");

    for (int round = 0; round < 2; round++) {
      assertThat(ours(Fields.commitCount())).isEqualTo(all);
      assertThat(ours(Fields.firstParentCount())).isEqualTo(firstParents);
      repo.git("commit-graph", "write", "--reachable");
    }
  }

  @ParameterizedTest
  @MethodSource("histories")
  void aContainingTagLeadsToItsCommit(String format, int seed) throws IOException {
    grow(format, seed);
    try (RefFilter refs = Question.isolated().open(directory)) {
      List<ContainingTag> found =
          refs.revisions(ids).stream()
              .map(commit -> commit.require(Fields.containingTag(ALWAYS)))
              .toList();

      assertThat(
              repo.feed(
                      Joiner.on('\n').join(found) + "\n", "cat-file", "--batch-check=%(objectname)")
                  .lines())
          .isEqualTo(ids);
      assertThat(found)
          .filteredOn(one -> one.tag().isPresent())
          .isNotEmpty()
          .allMatch(one -> one.toString().equals(one.tag().orElseThrow() + one.path()));
    }
  }

  @ParameterizedTest
  @MethodSource("histories")
  void namesAsDescribeDoes(String format, int seed) throws IOException {
    grow(format, seed);
    // Git 2.48 changed where describe stops, and 2.40 which containing tag wins.
    boolean recent = gitIsAtLeast("2.48");
    Map<String, Field<?>> fields =
        ImmutableMap.of(
            "--contains", Fields.containingTag(ALWAYS),
            "--contains --match=v* --exclude=*1",
                Fields.containingTag(ALWAYS.matching("v*").excluding("*1")),
            "--all", Fields.describe(ALWAYS.withAllRefs(true)),
            "--all --match=w*", Fields.describe(ALWAYS.withAllRefs(true).matching("w*")));

    List<String> answers = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      fields.forEach(
          (options, field) -> {
            List<String> names = ours(field);

            answers.addAll(names);
            if (recent) {
              assertThat(names).as(options).isEqualTo(gits("describe --always " + options));
            }
          });
      repo.git("commit-graph", "write", "--reachable");
    }
    if (seed < RECORDED.size()) {
      assertThat(Hashing.sha256().hashString(answers.toString(), UTF_8).toString())
          .startsWith(RECORDED.get(seed));
    }
  }

  @ParameterizedTest
  @MethodSource("histories")
  void findsAContainingRefOfAnyKindAsGitDoes(String format, int seed) throws IOException {
    grow(format, seed);
    Random random = new Random(seed);
    for (String name :
        List.of(
            "remotes/origin/v1",
            "remotes/origin/w2",
            "pull/1/head",
            "pull/2/head",
            "original/refs/heads/w3",
            "heads/v4",
            "heads/v5")) {
      repo.git("update-ref", "refs/" + name, ids.get(random.nextInt(COMMITS)));
    }
    repo.git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/v1");
    DescribeOptions all = ALWAYS.withAllRefs(true);
    Map<String, DescribeOptions> cases =
        ImmutableMap.of(
            "", all,
            " --match=w*", all.matching("w*"),
            " --match=origin/* --match=*4", all.matching("origin/*", "*4"),
            " --exclude=v* --exclude=w*", all.excluding("v*", "w*"));

    List<String> answers = new ArrayList<>();
    cases.forEach(
        (flags, options) -> {
          List<String> names = ours(Fields.containingTag(options));
          answers.addAll(names);
          // Before 2.55, git ignores the globs here.
          if (gitIsAtLeast("2.55")) {
            assertThat(names)
                .as(flags)
                .isEqualTo(gits("describe --always --contains --all" + flags));
          }
        });
    if (seed < RECORDED_AMONG_ALL_REFS.size()) {
      assertThat(Hashing.sha256().hashString(answers.toString(), UTF_8).toString())
          .startsWith(RECORDED_AMONG_ALL_REFS.get(seed));
    }
  }

  private boolean gitIsAtLeast(String version) {
    return new ComparableVersion(repo.git("version").split(" ", -1)[2])
            .compareTo(new ComparableVersion(version))
        >= 0;
  }

  @Test
  void theContainingTagCanBeChosenByAnyField() throws IOException {
    repo = GitRepo.init(directory, "sha1");
    repo.commit("main", null, "One");
    repo.git("tag", "v1.0.0-rc1", "main");
    repo.commit("main", "main", "Two");
    repo.git("tag", "-am", "Release", "v1.0.0", "main");
    repo.commit("main", "main", "Three");
    repo.git("tag", "v2.0.0-rc1", "main");
    List<String> tested = new ArrayList<>();
    Predicate<RefItem> isStable =
        tag -> tested.add(tag.name()) && !tag.require(Fields.releaseVersion()).isPreRelease();
    DescribeOptions options = DescribeOptions.defaults();

    try (RefFilter refs = Question.isolated().open(directory)) {
      RefArray commits = refs.revisions("main~2", "main~", "main");

      assertThat(commits)
          .map(ref -> String.valueOf(ref.get(Fields.containingTag(options, isStable))))
          .containsExactly("v1.0.0~1", "v1.0.0^0", "null");
      assertThat(tested).hasSize(3).doesNotHaveDuplicates();
      assertThat(commits.get(2).require(Fields.nearestTag(options, isStable)).distance()).isOne();
      assertThat(commits.get(0).require(Fields.containingTag(options.withAllRefs(true))).tag())
          .contains(GitText.of("tags/v1.0.0-rc1"));
    }
  }

  @Test
  void theNearestTagCanBeChosenByAnyField() throws IOException {
    repo = GitRepo.init(directory, "sha1");
    repo.commit("main", null, "One");
    repo.git("tag", "-am", "Release", "v1.9.0", "main");
    repo.git("tag", "v1.10.0", "main");
    repo.git("tag", "v1.10.0-rc1", "main");
    repo.commit("main", "main", "Two");
    repo.git("tag", "-am", "Candidate", "v2.0.0-rc1", "main");
    List<String> tested = new ArrayList<>();
    Field<NearestTag> stable =
        Fields.nearestTag(
            DescribeOptions.defaults().withLightweightTags(true),
            tag ->
                tested.add(tag.text(Fields.subject()))
                    && !tag.require(Fields.releaseVersion()).isPreRelease());

    try (RefFilter refs = Question.isolated().open(directory)) {
      List<NearestTag> found =
          refs.revisions("main", "main~").stream().map(ref -> ref.require(stable)).toList();

      assertThat(found).map(NearestTag::distance).containsExactly(1, 0);
      assertThat(found.get(0).tag()).contains(GitText.of("v1.9.0"));
      assertThat(found.get(0).taggedCommit()).contains(refs.commit("main~").id());
      assertThat(found.get(0).tags()).map(GitText::toString).containsExactly("v1.10.0", "v1.9.0");
      assertThat(tested).containsExactly("One", "One", "Release", "Candidate");
      assertThatThrownBy(() -> Fields.containingTag(ALWAYS.withFirstParent(true)))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
