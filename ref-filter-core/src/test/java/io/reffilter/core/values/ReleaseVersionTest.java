package io.reffilter.core.values;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of a version, and the release order, which is held against Maven's. */
class ReleaseVersionTest {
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
          ".jre");

  @ParameterizedTest
  @CsvSource({
    "v1.2, v, 1 2, '', false",
    "lib/v01.2.3.4-rc1, lib/v, 1 2 3 4, rc1, true",
    "widget-2.0.Final, widget-, 2 0, Final, false",
    "@scope/pkg@3.1.0-beta.2, @scope/pkg@, 3 1 0, beta.2, true",
    "log4j-2.17.1, log4j-, 2 17 1, '', false",
    "v7.7.1.202607240634-r, v, 7 7 1 202607240634, r, false",
    "curl-7_0_1-pre3, curl-, 7 0 1, pre3, true",
    "rel-3-0-9, rel-, 3 0 9, '', false",
    "REL9_6_1, REL, 9 6 1, '', false",
    "3d-viewer-v1.2.0, 3d-viewer-v, 1 2 0, '', false",
    "3d-viewer-2, 3d-viewer-, 2, '', false",
    "2048-game-1.0, 2048-game-, 1 0, '', false",
    "x86_64-1.2, x86_64-, 1 2, '', false",
    "utf8-1-2, utf8-, 1 2, '', false",
    "gtk+-2.0, gtk+-, 2 0, '', false",
    "go1.21rc2, go, 1 21, rc2, true",
    "jdk8u312-b01, jdk, 8 312, b01, true",
    "aarch64-jdk8u202-ga, aarch64-jdk, 8 202, ga, false",
    "scala-2.13-v1.10.0, scala-2.13-v, 1 10 0, '', false",
    "1.2.3-for-v2.0, '', 1 2 3, for-v2.0, true",
    "jetty-9.4.0-v20161208, jetty-, 9 4 0, v20161208, true",
    "4.2-stable, '', 4 2, stable, false",
    "v2.426.1-LTS, v, 2 426 1, LTS, false",
    "v2-beta-1.5, v, 2, beta-1.5, true",
    "jdk-17+1.2, jdk-, 17, 1.2, false",
    "v1.2.0+1a2b3c4, v, 1 2 0, 1a2b3c4, false"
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
  void aVersionIsAPreReleaseExactlyIfItSortsBeforeItsRelease() {
    String before =
        ".dev0 -dev.2 -alpha a1 -alpha.2 .beta2 .pre.beta3 -beta.10 -canary.3 -develop.1 -ea -M1 -next.3 -nightly.2025 -pre1 -preview.5"
            + " -PullRequest21.5 -rc1-SNAPSHOT -rc1 -rc1+x -rc2 -SNAPSHOT -sp1-SNAPSHOT";
    String after = "+8 +35 -r .Final .GA .RELEASE -sp1 a b p1 .post1 r z za";
    for (String numbers : List.of("2.9", "v1.0.0", "rel_1_0", "rel-3-0-9")) {
      List<ReleaseVersion> ordered =
          Splitter.on(' ')
              .splitToStream(before + "  " + after)
              .map(suffix -> ReleaseVersion.parse(numbers + suffix).orElseThrow())
              .toList();
      int release = ordered.indexOf(ReleaseVersion.parse(numbers).orElseThrow());

      assertThat(ordered).isSorted();
      assertThat(ordered.subList(0, release)).allMatch(ReleaseVersion::isPreRelease);
      assertThat(ordered.subList(release, ordered.size())).noneMatch(ReleaseVersion::isPreRelease);
    }
  }

  @Test
  void theOrderIsTotalAndKeepsItsRuleForAnySuffix() {
    Random random = new Random(3);
    List<String> parts =
        List.of(".", "-", "_", "+", "0", "1", "a", "r", "pre", "dev", "rc", "sp", "Final", "x");
    ReleaseVersion release = ReleaseVersion.parse("v1.2").orElseThrow();
    List<ReleaseVersion> versions = new ArrayList<>();
    while (versions.size() < 600) {
      String suffix =
          random
              .ints(random.nextInt(5), 0, parts.size())
              .mapToObj(parts::get)
              .collect(Collectors.joining());
      ReleaseVersion.parse("v1.2" + suffix)
          .filter(version -> version.numbers().equals(release.numbers()))
          .ifPresent(versions::add);
    }
    Collections.sort(versions);

    assertThat(versions)
        .allMatch(version -> version.isPreRelease() == (version.compareTo(release) < 0));
    for (int i = 0; i < versions.size(); i++) {
      ReleaseVersion lower = versions.get(i);
      assertThat(versions.subList(i, versions.size()))
          .allMatch(higher -> lower.equals(higher) || higher.compareTo(lower) > 0);
    }
  }

  @Test
  void aZeroCountsWhateverSeparatesTheNumbers() {
    assertThat(
            Stream.of("1_0_11", "1-0-12", "1_1", "1.1.0.1", "1_2_7")
                .map(name -> ReleaseVersion.parse(name).orElseThrow()))
        .isSorted();
  }

  @Test
  void theBuildsOfAnUpdateComeAfterEveryEarlierUpdate() {
    assertThat(
            Splitter.on(' ')
                .splitToStream(
                    "jdk7u80-b15 jdk8-b132 jdk8u5-b13 jdk8u202-b08 jdk8u202-ga jdk8u312-b01 jdk8u312-b10 jdk8u312-ga jdk-9+181")
                .map(name -> ReleaseVersion.parse(name).orElseThrow()))
        .isSorted();
  }
}
