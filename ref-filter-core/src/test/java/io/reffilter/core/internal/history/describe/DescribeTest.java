package io.reffilter.core.internal.history.describe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.google.common.hash.Hashing;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.RandomHistory;
import io.reffilter.fixtures.TaggedHistory;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The nearest and the containing tag of a commit, held against {@code git describe}. */
class DescribeTest {
  private static final DescribeOptions ALWAYS = DescribeOptions.defaults().withAlways(true);

  /** Digests of git 2.55's names, by seed, for when the installed git is too old to be asked. */
  private static final List<String> RECORDED =
      List.of("c1dcadcc88f4cb4b", "956f8fc35c3e13a5", "e9164889d3322da0");

  private static final List<String> RECORDED_AMONG_ALL_REFS =
      List.of("7e83314c7cd6379e", "e843b7997b4495cb", "494a1f5ff3d77944");

  @TempDir Path directory;

  @ParameterizedTest
  @MethodSource(TaggedHistory.SEEDS)
  void aContainingTagLeadsToItsCommit(String format, int seed) throws IOException {
    TaggedHistory history = new TaggedHistory(directory, format, seed);
    GitRepo repo = history.repo;
    try (RefFilter refs = Question.isolated().open(directory)) {
      List<ContainingTag> found =
          refs.revisions(history.ids).stream()
              .map(commit -> commit.require(Fields.containingTag(ALWAYS)))
              .toList();

      assertThat(
              repo.feed(
                      Joiner.on('\n').join(found) + "\n", "cat-file", "--batch-check=%(objectname)")
                  .lines())
          .isEqualTo(history.ids);
      assertThat(found)
          .filteredOn(one -> one.tag().isPresent())
          .isNotEmpty()
          .allMatch(one -> one.toString().equals(one.tag().orElseThrow() + one.path()));
    }
  }

  @ParameterizedTest
  @MethodSource(TaggedHistory.SEEDS)
  void namesAsDescribeDoes(String format, int seed) throws IOException {
    TaggedHistory history = new TaggedHistory(directory, format, seed);
    GitRepo repo = history.repo;
    // Git 2.48 changed where describe stops, and 2.40 which containing tag wins.
    boolean recent = gitIsAtLeast(repo, "2.48");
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
            List<String> names = history.ours(field);

            answers.addAll(names);
            if (recent) {
              assertThat(names).as(options).isEqualTo(history.gits("describe --always " + options));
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
  @MethodSource(TaggedHistory.SEEDS)
  void findsAContainingRefOfAnyKindAsGitDoes(String format, int seed) throws IOException {
    TaggedHistory history = new TaggedHistory(directory, format, seed);
    GitRepo repo = history.repo;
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
      repo.git("update-ref", "refs/" + name, history.ids.get(random.nextInt(history.ids.size())));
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
          List<String> names = history.ours(Fields.containingTag(options));
          answers.addAll(names);
          // Before 2.55, git ignores the globs here.
          if (gitIsAtLeast(repo, "2.55")) {
            assertThat(names)
                .as(flags)
                .isEqualTo(history.gits("describe --always --contains --all" + flags));
          }
        });
    if (seed < RECORDED_AMONG_ALL_REFS.size()) {
      assertThat(Hashing.sha256().hashString(answers.toString(), UTF_8).toString())
          .startsWith(RECORDED_AMONG_ALL_REFS.get(seed));
    }
  }

  private static boolean gitIsAtLeast(GitRepo repo, String version) {
    return new ComparableVersion(repo.git("version").split(" ", -1)[2])
            .compareTo(new ComparableVersion(version))
        >= 0;
  }

  @Test
  void theContainingTagCanBeChosenByAnyField() throws IOException {
    GitRepo repo = GitRepo.init(directory, "sha1");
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
    GitRepo repo = GitRepo.init(directory, "sha1");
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--always",
        "--always --long",
        "--always --first-parent",
        "--always --first-parent --long --tags"
      })
  void theNearestTagIsGitsUnderEachFlag(String flags) throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory);
        RefFilter refs = RefFilter.open(directory)) {
      RandomHistory history = new RandomHistory();
      history.grow(repo, new Random(7), 80, 8);
      for (int i = 10; i < 80; i += 9) {
        repo.tag("v" + i, "commit", history.ids.get(i), "Release\n");
        repo.ref("refs/tags/light" + i, history.ids.get(i - 4));
      }
      List<String> ids = history.ids.stream().map(ObjectId::name).toList();
      Field<NearestTag> nearest =
          Fields.nearestTag(
              DescribeOptions.defaults()
                  .withAlways(true)
                  .withLong(flags.contains("long"))
                  .withFirstParent(flags.contains("first"))
                  .withLightweightTags(flags.contains("tags")));
      List<NearestTag> ours =
          refs.revisions(ids).stream().map(ref -> ref.require(nearest)).toList();
      assertThat(ours)
          .map(NearestTag::toString)
          .isEqualTo(
              repo.git(("describe " + flags + " " + String.join(" ", ids)).split(" "))
                  .lines()
                  .toList());
      assertThat(ours).map(tag -> tag.id().name()).isEqualTo(ids);
      assertThat(ours)
          .filteredOn(tag -> tag.distance() > 0)
          .isNotEmpty()
          .allMatch(
              tag ->
                  tag.toString().startsWith(tag.tag().orElseThrow() + "-" + tag.distance() + "-g"));
    }
  }
}
