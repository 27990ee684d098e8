package io.reffilter.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Field;
import io.reffilter.core.FieldValues;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.io.IOException;
import java.time.DayOfWeek;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FieldValuesTest {
  @Test
  void aDatePrintsAsTheDefaultStyleOfAFormatDoes() throws IOException {
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      RefItem any = refs.find("main").orElseThrow();
      Random random = new Random(2);
      for (int i = 0; i < 2000; i++) {
        GitDate date =
            new GitDate(
                random.nextLong() >> random.nextInt(64),
                random.nextInt() >> random.nextInt(16, 32));
        assertThat(FieldValues.text(date))
            .hasToString(
                (String)
                    any.get(
                        AtomValue.ofDate(Field.of("date", ref -> date), AtomArguments.of("default"))
                            .field()));
      }
    }
  }

  @Test
  void jsonKeepsOnlyTheTypesThatItHas() {
    assertThat(
            Stream.of(
                    Optional.of(2.5),
                    Optional.empty(),
                    Double.NaN,
                    false,
                    new AheadBehind(1, 2),
                    DayOfWeek.MONDAY)
                .map(FieldValues::inJson))
        .containsExactly(
            2.5,
            null,
            GitText.of("NaN"),
            false,
            Map.of("ahead", 1, "behind", 2),
            GitText.of("MONDAY"));
  }
}
