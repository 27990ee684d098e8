package io.reffilter.core.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GitDateTest {
  @Test
  void keepsTheOffsetOfWhoeverRecordedIt() {
    assertThat(new GitDate(1_600_000_000, -530).toOffsetDateTime())
        .hasToString("2020-09-13T06:56:40-05:30");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1800, 0, 1800, 9999})
  void aTimeBeyondJavasCalendarBecomesItsFirstOrLastSecond(int zone) {
    assertThat(new GitDate(Long.MAX_VALUE, zone).toOffsetDateTime().toLocalDateTime())
        .isEqualTo(LocalDateTime.MAX.withNano(0));
    assertThat(new GitDate(Long.MIN_VALUE, zone).toOffsetDateTime().toLocalDateTime())
        .isEqualTo(LocalDateTime.MIN);
  }
}
