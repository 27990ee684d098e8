package io.reffilter.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.atoms.AtomSummary;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.errors.FormatException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockTest {
  private static final Atoms ATOMS =
      Atoms.standard()
          .withBlock(
              "upper",
              arguments -> {
                arguments.requireEmpty();
                return (text, ref) -> GitText.of(text.toString().toUpperCase(Locale.ROOT));
              })
          .withAtom(
              "inner",
              arguments -> AtomValue.of(RefFormat.parse("%(" + arguments + ")").asField()));

  private TestRepo repo;
  private RefFilter refs;
  private RefItem main;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
    refs = RefFilter.open(directory);
    main = refs.find("main").orElseThrow();
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private String line(String format, Atoms atoms) {
    return RefFormat.parse(format, atoms).render(main).toString();
  }

  @Test
  void nestsAndIsQuotedOnceAsAWhole() {
    String format =
        "%(upper)'%(if)%(upper)%(HEAD)%(end)%(then)%(align:5)%(refname:short)%(end)%(end)x%(end)";
    assertThat(line(format, ATOMS)).isEqualTo("'MAIN X");
    assertThat(RefFormat.parse(format, ATOMS).withQuoting(Quoting.PERL).render(main))
        .hasToString("'\\'MAIN X'");
    assertThat(RefFormat.parse(format, ATOMS).withJson(true).render(main))
        .hasToString("{\"HEAD\":\"*\",\"refname:short\":\"main\"}");
    assertThat(
            RefFormat.parse("%(upper)a%(end)", ATOMS).syntax().descendants().map(SyntaxNode::kind))
        .map(Object::toString)
        .containsExactly("format", "block", "tag", "name", "sequence", "text", "tag", "name");
  }

  @Test
  void mayKeepItsTextAndFailsAsAnAtomDoes() {
    List<GitText> seen = new ArrayList<>();
    Atoms atoms =
        ATOMS
            .withBlock("keep", arguments -> (text, ref) -> seen.add(text) ? null : text)
            .withBlock("fail", arguments -> (text, ref) -> text.slice(0, 9));
    assertThat(line("%(keep)one%(end)%(keep)two%(end)|", atoms)).isEqualTo("|");
    assertThat(seen).hasToString("[one, two]");
    assertThatThrownBy(() -> line("%(fail)%(end)", atoms))
        .isInstanceOf(FieldException.class)
        .hasMessageStartingWith("%(fail) failed for refs/heads/main");
  }

  @Test
  void obeysTheLimits() {
    FormatLimits limits = FormatLimits.defaults().withMaxNesting(1).withMaxHeldBytes(8);
    Atoms atoms = ATOMS.withBlock("grow", arguments -> (text, ref) -> GitText.of("123456789"));
    assertThatThrownBy(() -> RefFormat.parse("%(upper)%(upper)%(end)%(end)", atoms, limits))
        .hasMessageContaining("maxNesting");
    for (String format : List.of("%(grow)%(end)", "%(truncate:3)123456789%(end)")) {
      assertThatThrownBy(
              () ->
                  RefFormat.parse(format, atoms, limits)
                      .write(List.of(main), OutputStream.nullOutputStream()))
          .isInstanceOf(LimitExceededException.class);
    }
  }

  @Test
  void sharesItsNamesWithTheAtoms() {
    assertThat(line("%(truncate)!", ATOMS.with("truncate", ref -> "own"))).isEqualTo("own!");
    assertThat(
            line("%(subject)a%(end)", ATOMS.withBlock("subject", arguments -> (text, ref) -> text)))
        .isEqualTo("a");
    assertThat(
            line("%(cut:3)abcd%(end)", ATOMS.withAtom("cut", ATOMS.find("truncate").orElseThrow())))
        .isEqualTo("a..");
    assertThat(line("%(upper)a%(end)", ATOMS.only("upper"))).isEqualTo("A");
    assertThatThrownBy(() -> line("%(truncate:3)a%(end)", ATOMS.only("upper")))
        .hasMessageStartingWith("unknown atom 'truncate'");
    assertThat(ATOMS.withSummary(AtomSummary.of("upper", "Capitals", List.of())).summaries())
        .extracting(AtomSummary::name)
        .endsWith("truncate", "upper");
    assertThatIllegalArgumentException().isThrownBy(() -> line("", ATOMS.with("upper", ref -> "")));
    assertThatThrownBy(() -> ATOMS.sortKey("upper")).hasMessageContaining("a block encloses text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ab %(upper)%(if)%(then)%(end)      |  3 | this %(upper) has no %(end)
          %(if)%(upper)%(then)%(end)         | 13 | the %(upper) before it is still open
          %(upper:x)%(end)                   |  8 | %(upper): expected no arguments
          %(*upper)%(end)                    |  2 | %(upper): a block takes no *
          a%(uper)b%(end)                    |  3 | did you mean 'upper'?
          %(truncate)%(end)                  | 10 | %(truncate): expected a width
          %(truncate:0)%(end)                | 11 | of at least 1
          %(truncate:5,rigth)%(end)          | 13 | did you mean 'right'?
          %(refname) %(inner:subjet)         | 19 | %(inner): unknown atom 'subjet'
          %(inner:refname:shrot)             |  8 | %(inner): %(refname): unknown argument
          """)
  void errorsPointIntoTheFormat(String format, int position, String message) {
    assertThatThrownBy(() -> RefFormat.parse(format, ATOMS))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            FormatException.class, e -> assertThat(e.position()).isEqualTo(position));
  }

  @Test
  void truncateCutsAsGitLogDoes() throws IOException {
    List<String> units =
        List.of("a", "b", "c d", "é", "日", "😀", "\033[31m", "\033[m", "\001", "\u200b");
    Random random = new Random(1);
    ObjectId tip = repo.commitWith(repoHeaders() + "not UTF-8: éèêë and more");
    for (int i = 0; i < 60; i++) {
      String subject =
          random
              .ints(random.nextInt(12), 0, units.size())
              .mapToObj(units::get)
              .collect(Collectors.joining());
      tip = repo.commit(GitText.of(subject + "z").toLatin1(), tip);
    }
    repo.branch("cut", tip);
    StringBuilder theirs = new StringBuilder();
    StringBuilder ours = new StringBuilder();
    for (int width = 1; width < 12; width++) {
      for (Map.Entry<String, String> side :
          Map.of("ltrunc", ",left", "mtrunc", ",middle", "trunc", "").entrySet()) {
        theirs.append("%<(" + width + "," + side.getKey() + ")%s|");
        ours.append("%(truncate:" + width + side.getValue() + ")%(subject)%(end)|");
      }
    }
    RefArray commits = refs.revisions(repo.git("rev-list", "cut").lines().toList());
    assertThat(
            commits.stream().map(RefFormat.parse(ours.toString())::render).map(GitText::toLatin1))
        .containsExactlyElementsOf(
            repo.git("log", "--format=" + theirs, "cut")
                .replaceAll("z +\\|", "z|")
                .lines()
                .toList());
  }

  private static String repoHeaders() {
    return "author " + TestRepo.AUTHOR + " 1 +0000\ncommitter " + TestRepo.AUTHOR + " 1 +0000\n\n";
  }

  @Test
  void truncateKeepsACombiningMarkWithItsLetter() {
    String marked = "a\u0301e\u0301i\u0301o\u0301u\u0301";
    assertThat(
            line(
                "%(truncate:3)@%(end) %(truncate:3,left)@%(end) %(truncate:4,middle)@%(end)"
                    .replace("@", marked),
                ATOMS))
        .isEqualTo("a\u0301.. ..u\u0301 a\u0301..u\u0301");
  }
}
