package io.reffilter.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.collect.ImmutableMap;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.errors.FormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CustomAtomTest {
  private static final Atoms ATOMS =
      Atoms.standard()
          .with(
              "initial",
              ref ->
                  ref.find(Fields.subject())
                      .map(subject -> subject.toString().charAt(0) + "'")
                      .orElse(null))
          .with("tracked", ref -> ref.get(Fields.upstream()) != null)
          .withAtom(
              "length",
              arguments -> {
                int offset = arguments.isEmpty() ? 0 : arguments.asInt(0, 99);
                return AtomValue.of(Fields.subject().map(subject -> subject.length() + offset));
              });

  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.inMemory().withEverydayHistory();
    refs = RefFilter.of(repo.jgit);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private List<String> branches(RefFormat format) {
    return format.lines(refs.query().branches().list());
  }

  @Test
  void worksInBlocksUnderQuotingAndPeeled() {
    RefFormat format =
        RefFormat.parse("%(if)%(tracked)%(then)%(align:3)%(initial)%(end)%(end)", ATOMS)
            .withQuoting(Quoting.PERL);
    assertThat(branches(format)).containsExactly("'F\\' '", "''", "'T\\' '", "'A\\' '");
    assertThat(RefFormat.parse("%(initial)%(*initial)", ATOMS).lines(refs.query().tags().list()))
        .containsExactly("K'", "N'M'", "T'M'", "F'", "N'S'");
  }

  @Test
  void oneNamedLikeTheReleaseOrderKeepsItsArgument() {
    Atoms atoms =
        Atoms.standard()
            .withAtom(
                "release",
                arguments ->
                    AtomValue.of(Field.of("named", ref -> ref.name().endsWith(arguments.text()))));
    assertThat(refs.query().branches().sortBy(atoms.sortKey("-release:main")).list().names())
        .startsWith("refs/heads/main", "refs/heads/done");
  }

  @Test
  void sortsByItsTypedValueAndFilters() {
    RefQuery query =
        refs.query()
            .branches()
            .sortBy(ATOMS.sortKey("-length:1"))
            .where(RefFormat.parse(" %(tracked)", ATOMS).asCondition());
    assertThat(RefFormat.parse("%(length)", ATOMS).lines(query.list()))
        .containsExactly("24", "11", "3");
  }

  @Test
  void aBatchPhaseSeesTheWholeListingOnceEvenWhenWrittenFromAQuery() throws IOException {
    for (int i = 0; i < 300; i++) {
      repo.branch("many/" + i, repo.jgit.resolve("main"));
    }
    AtomicInteger phases = new AtomicInteger();
    Atoms atoms =
        ATOMS.with(
            "total",
            Field.batch(
                "total",
                array -> {
                  phases.incrementAndGet();
                  return ref -> array.size();
                }));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RefFormat.parse("%(total) %(total)", atoms).write(refs.query().branches(), out);
    assertThat(out.toString(UTF_8)).isEqualTo("304 304\n".repeat(304));
    assertThat(phases).hasValue(1);
  }

  @Test
  void mayShadowAStandardAtomButNotItselfOrTheEngine() {
    assertThat(branches(RefFormat.parse("%(subject)", ATOMS.with("subject", ref -> "mine"))))
        .containsOnly("mine");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ATOMS.with("initial", ref -> ""))
        .withMessageContaining("already registered");
    assertThatIllegalArgumentException().isThrownBy(() -> ATOMS.with("if", ref -> ""));
    assertThatIllegalArgumentException().isThrownBy(() -> ATOMS.with("a:b", ref -> ""));
  }

  @Test
  void badArgumentsAndMisspellingsAreReportedLikeAStandardAtoms() {
    assertThat(
            catchThrowableOfType(
                    FormatException.class, () -> RefFormat.parse("x %(length:100)", ATOMS))
                .position())
        .isEqualTo(11);
    assertThatThrownBy(() -> RefFormat.parse("%(inital)", ATOMS))
        .hasMessageContaining("did you mean 'initial'");
  }

  @Test
  void anExceptionNamesTheAtomAndTheRefAndKeepsItsCause() {
    RuntimeException cause = new IllegalStateException("no tracker");
    Atoms atoms =
        ATOMS.with(
            "ticket",
            ref -> {
              if (ref.name().endsWith("main")) {
                throw cause;
              }
              return "ok";
            });
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FieldException failure =
        catchThrowableOfType(
            FieldException.class,
            () -> RefFormat.parse("- %(ticket)", atoms).write(refs.query(), out));
    assertThat(failure)
        .hasMessageContainingAll("%(ticket)", "refs/heads/main", "no tracker")
        .cause()
        .isSameAs(cause);
    assertThat(out.toString(UTF_8)).as("whole lines only").isEqualTo("- ok\n- ok\n");
    for (RefQuery query :
        List.of(
            refs.query().sortBy(atoms.sortKey("ticket")),
            refs.query().where(RefFormat.parse("%(ticket)", atoms).asCondition()))) {
      assertThatThrownBy(query::list)
          .hasMessageContainingAll("%(ticket)", "refs/heads/main")
          .cause()
          .isSameAs(cause);
    }
  }

  @Test
  void oneFormatServesManyThreadsAndRepositories() throws IOException {
    RefFormat format =
        RefFormat.parse(
            "%(refname) %(length) %(upstream:track) %(ahead-behind:main) %(*subject)", ATOMS);
    List<String> expected = format.lines(refs.query().list());
    try (TestRepo other = TestRepo.inMemory().withEverydayHistory();
        RefFilter otherRefs = RefFilter.of(other.jgit)) {
      RefArray shared = refs.query().list();
      assertThat(
              IntStream.range(0, 200)
                  .parallel()
                  .mapToObj(i -> format.lines(i % 2 == 0 ? shared : otherRefs.query().list())))
          .containsOnly(expected);
    }
  }

  @Test
  void jsonKeepsTypesAndSurvivesAnyBytes() throws IOException {
    repo.branch("odd", repo.commit("\"\\\t\1 caf\351", repo.jgit.resolve("main")));
    RefFormat format =
        RefFormat.parse(
                "%(color:red)%(subject) %(if)%(tracked)%(then)%(upstream)%(end)%(length)%(length)%(ahead-behind:main)%(parent:short=4)%(authordate:unix)",
                ATOMS)
            .withJson(true);
    assertThat(format.render(refs.query().matching("refs/heads/odd").list().get(0)))
        .isEqualTo(
            GitText.of(
                """
        {"subject":"\\"\\\\\\t\\u0001 café","tracked":false,"upstream":null,"length":9,"ahead-behind:main":{"ahead":1,"behind":0},"parent:short=4":["%s"],"authordate:unix":1600046740}\
        """
                    .formatted(repo.jgit.resolve("main").name().substring(0, 4))));
  }

  @Test
  void anEscapedLiteralPrintsAsItIs() {
    String literal = "%(refname) 100% %41 %%";
    assertThat(branches(RefFormat.parse(RefFormat.escape(literal)))).containsOnly(literal);
  }

  @Test
  void datesPeopleAndCountsPrintAsTheStandardAtomsDo() {
    Atom counts = Atoms.standard().find("ahead-behind").orElseThrow();
    Atoms atoms =
        Atoms.standard()
            .with("date", Fields.authorDate())
            .with("person", Fields.author())
            .with("track", Fields.upstreamTracking())
            .with("instant", ref -> Instant.EPOCH)
            .withAtom("styled", style -> AtomValue.ofDate(Fields.authorDate(), style))
            .withAtom(
                "wrapped",
                arguments ->
                    AtomValue.of(
                        counts
                            .parse(arguments)
                            .field()
                            .map(value -> AtomValue.textOf(value) + "!")));
    RefArray branches = refs.query().branches().list();
    assertThat(
            RefFormat.parse(
                    "%(date)|%(person)|%(track)|%(instant)|%(styled:iso)|%(wrapped:main)", atoms)
                .lines(branches))
        .isEqualTo(
            RefFormat.parse(
                    "%(authordate)|%(author)|%(upstream:track)|Thu Jan 1 00:00:00 1970 +0000|%(authordate:iso)|%(ahead-behind:main)!")
                .lines(branches));
  }

  @Test
  void aReflogPrintsTheSameAfterKeeping() {
    RefFormat format = RefFormat.parse("%(log)", Atoms.standard().with("log", Fields.reflog()));
    RefArray all = refs.query().branches().list();
    for (RefFormat kind : List.of(format, format.withJson(true))) {
      assertThat(kind.lines(all)).isEqualTo(kind.lines(all.keeping(format.fields())));
    }
  }

  @Test
  void aMapIsAnObjectInJson() {
    Atoms atoms =
        Atoms.standard().with("map", ref -> ImmutableMap.of("a\"", List.of(1), false, Map.of()));
    assertThat(RefFormat.parse("%(map)", atoms).withJson(true).lines(refs.revisions("main")))
        .containsExactly("{\"map\":{\"a\\\"\":[1],\"false\":{}}}");
  }

  @Test
  void aFormatOfEveryAtomPrintsWhatWasKeptAfterClosing() {
    RefFormat format =
        RefFormat.parse(
            Atoms.standard().without("truncate").summaries().stream()
                .map(
                    atom ->
                        "%("
                            + atom.name()
                            + (atom.options().contains("<rev>")
                                ? ":main"
                                : atom.options().contains("short")
                                    ? ":short"
                                    : atom.name().equals("color") ? ":red" : "")
                            + ")")
                .collect(Collectors.joining(" ", "%(*subject) ", "")));
    RefArray all = refs.query().list();
    List<String> lines = format.lines(all);
    RefArray kept = all.keeping(format.fields());
    refs.close();
    assertThat(format.lines(kept)).isEqualTo(lines);
  }
}
