package io.reffilter.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the dates that depend on the present against git, whose tests can set its clock. */
class DatesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "relative",
        "human",
        "human-local",
        "local",
        "rfc-local",
        "format:%a %e %j %U %W %G-%V %y %C %l %p %r %c %x %%"
      })
  void agreesWithGitAcrossTheYears(String style, @TempDir Path directory) throws IOException {
    long now = 1_700_000_000;
    Random random = new Random(2);
    try (TestRepo repo = TestRepo.onDisk(directory)) {
      for (int i = 0; i < 120; i++) {
        repo.branch(
            "b" + i, repo.commitAt(now + 5 - (long) Math.exp(random.nextDouble() * 20), "Dated"));
      }
    }
    String format = "%(authordate:" + style + ")|%(committerdate:" + style + ")";
    try (RefFilter refs =
        RefFilter.builder()
            .clock(Clock.fixed(Instant.ofEpochSecond(now), ZoneOffset.ofHours(-5)))
            .open(directory)) {
      assertThat(RefFormat.parse(format).lines(refs.query().list()))
          .isEqualTo(
              Programs.run(
                      directory,
                      Map.of("TZ", "EST5", "LC_ALL", "C", "GIT_TEST_DATE_NOW", Long.toString(now)),
                      "",
                      "git",
                      "for-each-ref",
                      "--format=" + format)
                  .outIf(0)
                  .lines()
                  .toList());
    }
  }
}
