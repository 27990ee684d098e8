package io.reffilter.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.errors.FormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatErrorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      %(refnme)                         | 2  | unknown atom           | refname
      %(REFNAME)                        | 2  | unknown atom           | refname
      %(*)                              | 3  | atom's name            |
      😀%(upstream:tack)                | 13 | unknown argument       | track
      %(upstream:nobracket,tack)        | 21 | unknown argument       | track
      %(upstream:short,track)           | 11 | cannot be combined     |
      %(refname:lstrip=x)               | 17 | whole number           |
      %(objectname:short=0)             | 19 | at least 1             |
      %(HEAD:x)                         | 7  | no arguments           |
      %(ahead-behind)                   | 14 | a revision             |
      %(authordate:isoo)                | 13 | unknown argument       | iso
      %(color:bold gren)                | 13 | unknown argument       | green
      %(trailers:only=maybe)            | 16 | true, false            |
      a %(refname                       | 2  | closing parenthesis    |
      %(if)a%(end)                      | 6  | needs a %(then)        |
      x%(if)a%(then)b                   | 1  | has no %(end)          |
      %(if)a%(else)b%(end)              | 6  | needs a %(then)        |
      %(if)a%(then)b%(then)c%(end)      | 14 | already has a %(then)  |
      %(if)%(then)%(else)%(else)%(end)  | 19 | already has an %(else) |
      %(if)%(align:1)%(then)            | 15 | directly inside        |
      %(if:equal=a)%(then)%(end)        | 5  | unknown argument       | equals
      %(end)                            | 0  | no %(if) or %(align)   |
      %(align:left)%(end)               | 8  | needs a width          |
      %(align:5,midle)%(end)            | 10 | unknown argument       | middle
      %(align:100001)%(end)             | 8  | maxAlignWidth          |
      """)
  void givesThePositionTheCauseAndANearName(
      String format, int position, String reason, String suggestion) {
    FormatException failure =
        catchThrowableOfType(FormatException.class, () -> RefFormat.parse(format));
    assertThat(failure.reason()).contains(reason);
    assertThat(failure.position()).isEqualTo(position);
    assertThat(failure.suggestion().orElse(null)).isEqualTo(suggestion);
  }

  @Test
  void putsTheCaretUnderThePlace() {
    assertThatThrownBy(() -> RefFormat.parse("日本 %(upstream:tack)"))
        .hasMessage(
            """
        %(upstream): unknown argument 'tack'; did you mean 'track'?
          日本 %(upstream:tack)
                          ^ at position 14""");
  }

  @Test
  void checksSortKeysAndBinaryAtoms() {
    assertThat(
            catchThrowableOfType(FormatException.class, () -> Atoms.standard().sortKey("-v:refnam"))
                .position())
        .isEqualTo(3);
    assertThatThrownBy(() -> RefFormat.parse("%(raw)").withQuoting(Quoting.SHELL))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("binary");
  }

  @Test
  void anUnknownRevisionFailsBeforeAnyOutputEvenWithoutRefs() throws IOException {
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      for (RefQuery query : List.of(refs.query(), refs.query().limit(0))) {
        assertThatThrownBy(
                () ->
                    RefFormat.parse("%(refname)%(if)%(then)%(ahead:nope)%(end)").write(query, out))
            .isInstanceOf(UnknownRevisionException.class)
            .hasMessageContaining("'nope'");
      }
      assertThat(out.size()).isZero();
    }
  }

  @Test
  void limitsHoldExactlyAndCanBeChanged() throws IOException {
    FormatLimits limits =
        FormatLimits.defaults()
            .withMaxLength(40)
            .withMaxNesting(1)
            .withMaxAlignWidth(200_000)
            .withMaxHeldBytes(10);
    Function<String, RefFormat> parse = format -> RefFormat.parse(format, Atoms.standard(), limits);
    assertThat(parse.apply("é".repeat(20))).hasToString("é".repeat(20));
    assertThatThrownBy(() -> parse.apply("é".repeat(21))).hasMessageContaining("maxLength");
    assertThatThrownBy(() -> parse.apply("%(align:1)%(align:1)%(end)%(end)"))
        .hasMessageContaining("maxNesting");
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      RefArray one = refs.query().limit(1).list();
      assertThat(parse.apply("%(align:10)%(end)").lines(one)).containsExactly(" ".repeat(10));
      assertThatThrownBy(() -> parse.apply("%(align:200000)%(end)").lines(one))
          .isInstanceOf(LimitExceededException.class)
          .hasMessageContaining("maxHeldBytes");
      String deepest = "%(if)x%(then)".repeat(1000) + "y" + "%(end)".repeat(1000);
      assertThat(
              RefFormat.parse(
                      deepest, Atoms.standard(), FormatLimits.defaults().withMaxNesting(1000))
                  .lines(one))
          .containsExactly("y");
    }
  }
}
