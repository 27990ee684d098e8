package io.reffilter.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.SyntaxNode.Kind;
import io.reffilter.format.atoms.AtomSummary;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.errors.FormatException;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionTest {
  private enum Level {
    LOW,
    HIGH
  }

  private static final Atoms ATOMS =
      Atoms.standard()
          .with("level", ref -> ref.name().endsWith("topic") ? Level.HIGH : Level.LOW)
          .with("share", ref -> ref.name().endsWith("topic") ? Optional.of(0.1) : Optional.empty())
          .withAtom(
              "words",
              arguments ->
                  AtomValue.of(Fields.bareName()).sortedBy(Fields.bareName().map(GitText::length)));

  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.inMemory().withEverydayHistory();
    refs =
        RefFilter.builder()
            .clock(Clock.fixed(Instant.ofEpochSecond(TestRepo.START + 9 * 3600), ZoneOffset.UTC))
            .of(repo.jgit);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private String kept(RefQuery query, String condition) {
    return String.join(
        " ",
        RefFormat.parse("%(refname:lstrip=2)")
            .lines(query.where(ATOMS.condition(condition)).list()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
      %(HEAD) -> main
      %(merged:main) AND !%(HEAD) -> done
      %(HEAD) or %(contains:island) and %(merged:main) -> main
      not %(behind:main) < 4 -> island topic
      4.5<%(behind:main) -> island
      %(behind:main) < 10 && %(ahead:main) == 0 -> done main
      %(behind:main) > %(ahead:main) -> done island topic
      %(upstream) != x -> done island main topic
      %(upstream) < x || %(upstream) ~ * || %(upstream) = "" -> done main topic
      %(upstream:track) = '[gone]' -> done
      %(subject) ~ "*LOGIN over*" -> topic
      %(refname) ~ refs*[cd] -> island topic
      "TOPIC" ~ %(refname:short) -> topic
      %(committerdate) > "3 hours ago" -> island main
      %(committerdate:short) >= 2020-09-13 -> done island main topic
      %(committerdate) > %(authordate) -> done island main topic
      %(merged:main) = false -> island topic
      %(level) > LOW -> topic
      %(share) = 0.1 -> topic
      %(share) != 0.1 -> done island main
      %(words) > 4 and %(words) != topic -> island
      %(color:red) or %(subject) = "%(subject)" or %(HEAD) -> main
      """)
  void keepsTheseBranches(String condition, String names) {
    assertThat(kept(refs.query().branches(), condition)).isEqualTo(names);
  }

  @Test
  void aReleaseComparesInItsOrderWhateverItsSpelling() {
    assertThat(kept(refs.query(), "%(release) > 1.9")).isEqualTo("v1.10.0 v1.10.0-rc1");
    assertThat(kept(refs.query(), "%(release) < 1.10")).isEqualTo("v1.10.0-rc1 v1.9.0");
    assertThat(kept(refs.query(), "%(release) = 1.10.Final")).isEqualTo("v1.10.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
      authorname=Nobody -> 0 -> did you mean '%(authorname)'
      3 < ahead:main -> 4 -> did you mean '%(ahead:main)'
      %(HEAD) or date -> 11 -> did you mean '%(committerdate)'
      %(hash) -> 2 -> did you mean 'objectname'
      %(ahead:main) > many -> 16 -> 'many' is no number
      %(release) > new -> 13 -> 'new' is no version
      %(HEAD) and -> 11 -> expected a test
      `` -> 0 -> expected a test
      %(subject) = Ann Lee -> 17 -> needs quotes
      %(subject) = or -> 13 -> in quotes
      %(subject) = "Ann -> 13 -> never closed
      %(subject) => 1 -> 12 -> the operators are
      1 < %(numparent) < 3 -> 17 -> join comparisons
      %(HEAD) & %(HEAD) -> 8 -> write '&&'
      (%(HEAD) -> 0 -> never closed
      %(HEAD)) -> 7 -> no ( to close
      not %(HEAD -> 4 -> no closing parenthesis
      %(if)%(HEAD) -> 2 -> belongs to formats
      %(truncate:3) -> 2 -> is a block
      """)
  void anErrorPointsAtTheMistake(String condition, int position, String words) {
    assertThatThrownBy(() -> ATOMS.condition(condition))
        .isInstanceOfSatisfying(
            FormatException.class, e -> assertThat(e.position()).isEqualTo(position))
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%(committerdate) < soon",
        "%(share) = soon",
        "%(words) < soon",
        "%(merged:main) = soon"
      })
  void aValueThatDoesNotFitIsNamedWhenTheAtomIsRead(String condition) {
    assertThatThrownBy(() -> kept(refs.query(), condition))
        .hasCauseInstanceOf(FormatException.class)
        .hasMessageContaining("'soon' is n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "and", "\" or %(HEAD) or \"", "a\\", "\\\"'\\\\", "%41\n\ud83d\udc1b"})
  void anyTextCanBeQuoted(String text) {
    Atoms atoms = ATOMS.with("same", ref -> text).with("other", ref -> text + "x");
    Field<Boolean> condition =
        atoms.condition("%(same) = " + Atoms.quote(text) + " and %(other) != " + Atoms.quote(text));
    assertThat(refs.query().branches().where(condition).list()).hasSize(4);
  }

  @Test
  void strangersMeetTheLimitsAndNeverTheEndOfTheStack() {
    assertThatThrownBy(() -> ATOMS.only("refname").condition("%(worktreepath)"))
        .hasMessageContaining("unknown atom");
    assertThatThrownBy(() -> ATOMS.condition("%(HEAD)", FormatLimits.defaults().withMaxLength(6)))
        .hasMessageContaining("maxLength");
    assertThatThrownBy(() -> ATOMS.condition("(".repeat(100_000)))
        .hasMessageContaining("maxNesting");
    assertThat(kept(refs.query(), "!".repeat(100_000) + "%(HEAD)")).isEqualTo("main");
    assertThat(kept(refs.query(), "%(tag) = x or ".repeat(10_000) + "%(HEAD)")).isEqualTo("main");
    FormatLimits deepest = FormatLimits.defaults().withMaxNesting(1000);
    IntFunction<String> nested =
        depth -> "%(refname) and not (".repeat(depth) + "%(HEAD)" + ")".repeat(depth);
    for (String deep :
        List.of(nested.apply(250), "(".repeat(1000) + "%(HEAD)" + ")".repeat(1000))) {
      assertThat(refs.query().where(ATOMS.condition(deep, deepest)).list().names())
          .containsExactly("refs/heads/main");
    }
    assertThatThrownBy(() -> ATOMS.condition(nested.apply(251), deepest))
        .hasMessageContaining("fixed limit");
  }

  @Test
  void theSyntaxTreeShowsHowTheWordsBind() {
    SyntaxNode tree = ATOMS.conditionSyntax("not %(HEAD) or (%(tag) = 'a' && %(tag))");
    assertThat(
            tree.descendants()
                .filter(node -> !node.kind().equals(Kind.NAME))
                .map(SyntaxNode::toString))
        .containsExactly(
            "condition 0..39",
            "or 0..39",
            "not 0..11",
            "atom 4..11",
            "group 15..39",
            "and 16..38",
            "comparison 16..28",
            "atom 16..22",
            "operator 23..24",
            "value 25..28",
            "atom 32..38");
  }

  @Test
  void aHostCanCompleteEveryWord() {
    assertThat(Atoms.keywords())
        .map(AtomSummary::name)
        .containsExactly("if", "then", "else", "end", "align");
    assertThat(
            Stream.concat(ATOMS.summaries().stream(), Atoms.keywords().stream())
                .map(AtomSummary::name)
                .filter(ATOMS::isBlock))
        .containsExactly("truncate", "if", "align");
    assertThat(AtomValue.dateStyles())
        .contains("iso", "iso-local", "format:<strftime>")
        .allSatisfy(
            style ->
                assertThat(
                        RefFormat.parse("%(authordate:" + style + ")")
                            .render(refs.commit("main"))
                            .isBlank())
                    .isFalse());
  }

  @Test
  void aMisspeltEndIsNamed() {
    assertThatThrownBy(() -> RefFormat.parse("%(if)%(HEAD)%(then)*%(endif)"))
        .hasMessageStartingWith("unknown atom 'endif'; did you mean 'end'?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\033\\", "\007"})
  void truncatingKeepsAHyperlinkWhole(String terminator) {
    String open = "\033]8;;https://example.org/a/long/address" + terminator;
    String close = "\033]8;;" + terminator;
    for (String[] widthAndText : new String[][] {{"6", "island"}, {"4", "is.."}}) {
      RefFormat format =
          RefFormat.parse(
              "%(truncate:" + widthAndText[0] + ")" + open + "%(refname:short)" + close + "%(end)");
      assertThat(format.render(refs.find("island").orElseThrow()))
          .hasToString(open + widthAndText[1] + close);
    }
  }
}
