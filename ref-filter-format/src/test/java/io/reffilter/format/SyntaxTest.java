package io.reffilter.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.SyntaxNode.Kind;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomSummary;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.errors.FormatException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
  private static String outline(SyntaxNode node) {
    return node.children().isEmpty()
        ? node.kind() + "'" + node.text() + "'"
        : node.children().stream()
            .map(SyntaxTest::outline)
            .collect(Collectors.joining(" ", node.kind() + "[", "]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\"|format''",
        "\uD83D\uDE00%%(%41%4%|format[text'\uD83D\uDE00' escape'%%' text'(' escape'%41' text'%' text'4' text'%']",
        "%(*authordate:format:%H:(%M)%(refname:)|format[atom[star'*' name'authordate' arguments'format:%H:(%M'] atom[name'refname']]",
        "%(align:3)%(end)|format[aligned[tag[name'align' arguments'3'] sequence'' tag[name'end']]]",
        "%(*if)%(HEAD)%(then)a%(else:x)b%(end)|format[conditional[tag[star'*' name'if'] sequence[atom[name'HEAD']] tag[name'then'] sequence[text'a'] tag[name'else' arguments'x'] sequence[text'b'] tag[name'end']]]"
      })
  void aFormatHasANodeForEachPart(String format, String expected) {
    assertThat(outline(RefFormat.parse(format).syntax())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "ahead-behind:v:-*)|sort key[atom[name'ahead-behind' arguments'v:-*)']]",
        "-v:*refname:lstrip=2|sort key[descending'-' order'v' atom[star'*' name'refname' arguments'lstrip=2']]",
        "semver:v:x|sort key[order'semver' atom[name'v' arguments'x']]",
        "v|sort key[atom[name'v']]"
      })
  void aSortKeyHasThemToo(String key, String expected) {
    Atoms atoms = Atoms.standard().withAtom("v", arguments -> AtomValue.of(Fields.name()));
    assertThat(outline(atoms.sortKeySyntax(key))).isEqualTo(expected);
  }

  @Test
  void listsTheAtomsWithTheirPlaces() {
    SyntaxNode tree =
        RefFormat.parse("\uD83D\uDE00%(if)%(HEAD)%(then)%(refname:short)%(end)").syntax();
    assertThat(tree.descendants().filter(node -> node.kind().equals(Kind.ATOM)))
        .extracting(
            node ->
                node.start() + ".." + node.end() + " " + node.child(Kind.NAME).orElseThrow().text())
        .containsExactly("7..14 HEAD", "21..37 refname");
    assertThatThrownBy(() -> tree.children().clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void anAllowlistHoldsForFormatsAndSortKeys() {
    Atoms few = Atoms.standard().with("own", Fields.name()).only("refname", "if");
    assertThat(few.names()).containsExactly("refname");
    assertThat(few.summaries()).extracting(AtomSummary::name).containsExactly("refname");
    assertThat(RefFormat.parse("%(align:1)%(refname)%(end)", few).syntax().children()).hasSize(1);
    for (Atoms atoms : List.of(few, Atoms.standard().without("worktreepath"))) {
      assertThat(atoms.find("worktreepath")).isEmpty();
      assertThatThrownBy(() -> RefFormat.parse("%(if)%(*worktreepath)%(then)%(end)", atoms))
          .isInstanceOf(FormatException.class)
          .hasMessageContaining("unknown atom");
      assertThatThrownBy(() -> atoms.sortKey("-worktreepath")).isInstanceOf(FormatException.class);
    }
    assertThatIllegalArgumentException().isThrownBy(() -> few.only("subject"));
    assertThatIllegalArgumentException().isThrownBy(() -> few.without("align"));
  }

  @Test
  void aStandardAtomCanBeWrappedAndAListSorted() throws IOException {
    Atom subject = Atoms.standard().find("subject").orElseThrow();
    Atoms atoms =
        Atoms.standard()
            .with("ticket", Fields.trailers().map(trailers -> trailers.valuesOf("Ticket")))
            .withAtom(
                "subject",
                arguments ->
                    AtomValue.of(subject.parse(arguments).field().map(text -> "<" + text + ">")));
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      RefArray first = refs.query().sortBy(atoms.sortKey("-ticket")).limit(1).list();
      assertThat(RefFormat.parse("%(ticket) %(subject:sanitize)", atoms).lines(first))
          .containsExactly("APP-1 <Add-login-over-two-lines>");
    }
  }

  @Test
  void everyDeclaredOptionParses() {
    Map<String, String> samples = Map.of("<style>", "iso", "<words>", "red");
    for (AtomSummary atom : Atoms.standard().summaries()) {
      for (String option : atom.options()) {
        String format =
            "%("
                + atom.name()
                + ":"
                + (atom.name().equals("truncate") && !option.equals("<width>") ? "4," : "")
                + samples.getOrDefault(option, option.replaceAll("<.*>", "4"))
                + (atom.name().equals("truncate") ? ")%(end)" : ")");
        assertThat(RefFormat.parse(format).syntax().text()).isEqualTo(format);
      }
    }
  }
}
