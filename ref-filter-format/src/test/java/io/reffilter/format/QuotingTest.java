package io.reffilter.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Feeds quoted output through the real interpreters, and expects the same text back. */
class QuotingTest {
  private static final String NAME = "it's\"$(id)`id`!{x}]%(HEAD)";
  private static final String MESSAGE =
      "'; exit 3; ' \"$(exit 3)\" `exit 3` [exit 3] ${x} @{[exit 3]} \\ \\n \\'\n\n\ttab {!\\\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "SHELL | sh | printf %%s VALUE",
        "PERL | perl | print VALUE;",
        "PYTHON | python3 | print(VALUE, end='')",
        "TCL | tclsh | puts -nonewline VALUE"
      })
  void valuesStayData(Quoting quoting, String interpreter, String statement) throws IOException {
    Programs.assumeInstalled(interpreter);
    String script =
        Stream.of(
                "%(refname:lstrip=2)",
                "%(contents)", "%(if)x%(then)'%(align:1)%(contents)%(end)%(end)")
            .map(value -> statement.replace("VALUE", value))
            .collect(Collectors.joining("%0a"));
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      repo.branch(NAME, repo.commit(MESSAGE));
      String quoted =
          RefFormat.parse(script).withQuoting(quoting).lines(refs.query().list()).get(0);
      assertThat(Programs.succeed(Path.of("."), quoted + "\n", interpreter))
          .isEqualTo(NAME + MESSAGE + "'" + MESSAGE);
    }
  }
}
