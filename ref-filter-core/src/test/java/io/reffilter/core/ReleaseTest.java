package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.values.ReleaseVersion;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a version plugin asks: versions, the nearest tag, and whether a shallow clone can tell. */
class ReleaseTest {
  private static final List<String> QUALIFIERS =
      List.of(
          "",
          "-alpha",
          "-alpha-1",
          "-a2",
          "-beta-10",
          "-b3",
          "-M1",
          "-milestone-2",
          "-RC1",
          "-rc-2",
          "-cr3",
          "-SNAPSHOT",
          "-rc1-SNAPSHOT",
          ".Final",
          "-ga",
          "-sp1",
          "-jre",
          "-android",
          "-1",
          "-10");

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "v1.2, v, 1 2, '', false",
    "lib/v01.2.3.4-rc1, lib/v, 1 2 3 4, rc1, true",
    "widget-2.0.Final, widget-, 2 0, Final, false",
    "@scope/pkg@3.1.0-beta.2, @scope/pkg@, 3 1 0, beta.2, true",
    "log4j-2.17.1, log4j-, 2 17 1, '', false",
    "v7.7.1.202607240634-r, v, 7 7 1 202607240634, r, false"
  })
  void readsTheParts(String name, String prefix, String numbers, String qualifier, boolean early) {
    ReleaseVersion version = ReleaseVersion.parse(name).orElseThrow();
    assertThat(version.prefix()).isEqualTo(prefix);
    assertThat(version.numbers().stream().map(BigInteger::toString))
        .containsExactly(numbers.split(" "));
    assertThat(version.qualifier()).isEqualTo(qualifier);
    assertThat(version.isPreRelease()).isEqualTo(early);
  }

  @Test
  void ordersAsMavenDoes() {
    List<String> versions = new ArrayList<>();
    for (String numbers : List.of("1", "1.0", "1.0.1", "1.01", "1.2", "1.10", "2.0.0.1")) {
      QUALIFIERS.forEach(qualifier -> versions.add(numbers + qualifier));
    }
    for (String left : versions) {
      for (String right : versions) {
        int maven = new ComparableVersion(left).compareTo(new ComparableVersion(right));
        if (maven != 0) {
          int ours =
              ReleaseVersion.parse("lib/v" + left)
                  .orElseThrow()
                  .compareTo(ReleaseVersion.parse(right).orElseThrow());
          assertThat(Integer.signum(ours))
              .as("%s against %s", left, right)
              .isEqualTo(Integer.signum(maven));
        }
      }
    }
  }

  @Test
  void semverWarnsOfAVersionThatItCannotRead() throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory();
        RefFilter refs = RefFilter.open(directory)) {
      RefQuery semver = refs.query().tags().sortBy(Fields.name().descending().inSemverOrder());
      assertThat(semver.list().warnings()).isEmpty();
      repo.ref("refs/tags/v2.0", repo.jgit.resolve("main"));
      assertThat(semver.list().warnings()).singleElement().asString().contains("v2.0");
      assertThat(
              refs.query()
                  .tags()
                  .sortBy(Fields.name().descending().inReleaseOrder())
                  .list()
                  .names())
          .map(name -> name.substring("refs/tags/".length()))
          .containsExactly("v2.0", "v1.10.0", "v1.10.0-rc1", "v1.9.0", "nested", "key");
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
  void describesAsGitDoes(String flags) throws IOException {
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

  @Test
  void anAnswerThatTheCutMayHaveChangedSaysShallow() throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory();
        RefFilter refs = RefFilter.open(directory)) {
      assertThat(refs.view().isShallow()).isFalse();
      repo.write(".git/shallow", repo.jgit.resolve("main~1").name() + "\n");
      assertThat(refs.view().isShallow()).isTrue();
      for (Field<?> field :
          List.of(
              Fields.aheadBehind("done"),
              Fields.contains("done"),
              Fields.mergeBaseId("topic"),
              Fields.aheadBehind(Field.of("base", ref -> "done")),
              Fields.mergeBaseId(Field.of("base", ref -> "topic")),
              Fields.describe(DescribeOptions.defaults().matching("v1.9*")))) {
        RefArray main = refs.revisions("main").keeping(field);
        assertThat(main.warnings()).as("%s", field).singleElement().asString().contains("shallow");
      }
      RefQuery branches = refs.query().branches();
      for (RefQuery query :
          List.of(
              branches.mergedInto("main"),
              branches.relatedTo("main"),
              branches.where(Fields.isBase("main")))) {
        assertThat(query.list().warnings()).singleElement().asString().contains("shallow");
      }
      assertThat(
              refs.revisions("main")
                  .keeping(Fields.subject(), Fields.contains("main~1"))
                  .warnings())
          .isEmpty();
    }
  }
}
