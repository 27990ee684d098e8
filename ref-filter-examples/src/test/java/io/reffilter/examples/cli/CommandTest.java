package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
  private static TestRepo repo;

  @BeforeAll
  static void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
    repo.ref("refs/remotes/team/a/island", repo.jgit.resolve("island"));
    repo.config("remote", "team/a", "fetch", "+refs/heads/*:refs/remotes/team/a/*");
    repo.branch("even", repo.jgit.resolve("main"));
    repo.ref("refs/remotes/origin/even", repo.jgit.resolve("main"));
    repo.track("even");
    repo.ref("refs/remotes/origin/theirs", repo.jgit.resolve("main"));
    // Makes the branch's short name "heads/done", which git branch -d would reject.
    repo.ref("refs/tags/done", repo.jgit.resolve("island"));
  }

  @AfterAll
  static void close() {
    repo.close();
  }

  private static Programs.Result run(
      String line, byte[] input, Map<String, String> environment, boolean terminal) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            List.of(line.split(" ", -1)),
            new Invocation(
                new ByteArrayInputStream(input),
                out,
                err,
                environment,
                repo.path(),
                terminal,
                terminal));
    return new Programs.Result(status, out.toString(ISO_8859_1), err.toString(UTF_8));
  }

  private static Programs.Result run(String line) {
    return run(line, new byte[0], Map.of("COLUMNS", "40", "GIT_CONFIG_NOSYSTEM", "1"), false);
  }

  private static String output(String line) {
    Programs.Result result = run(line);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for-each-ref",
        "for-each-ref --sort -refname --sort=objecttype --count 4 --form=%(refname)",
        "for-each-ref --format=%(refname) --merged",
        "for-each-ref refs/heads --no-contains topic -s",
        "for-each-ref --color --format=%(color:red)x -- refs/tags",
        "-c core.abbrev=9 --no-pager branch -avv --contains main~1",
        "--git-dir .git branch -il M*",
        "branch --show-current",
        "branch -a --column=dense",
        "-c column.ui=row branch -a",
        "branch -v --no-abbrev",
        "tag -n2 v1.9*",
        "tag --column",
        "tag --points-at",
        "for-each-ref - refs/tags",
        "for-each-ref --form - --ign - refs/tags",
        "--namespace=x for-each-ref --count=2 --end-of-options --count=1 refs/heads"
      })
  void readsArgumentsAsGitDoes(String line) {
    assertThat(output(line))
        .isEqualTo(
            Programs.run(repo.path(), Map.of("COLUMNS", "40"), "", ("git " + line).split(" ", -1))
                .outIf(0));
  }

  @Test
  void anInstalledAtomIsKnownInAConfiguredSort() {
    assertThat(output("-c branch.sort=-aliases:count branch"))
        .isEqualTo(output("branch --sort=-aliases:count"))
        .isNotEqualTo(output("branch"));
    assertThat(output("-c tag.sort=aliases tag")).isEqualTo(output("tag --sort=aliases"));
  }

  @Test
  void revsPrintsAnyRevisionsInTheOrderGiven() {
    assertThat(
            output(
                    "revs topic main~1 --format=%(refname)|%(describe:first-parent,abbrev=0)|%(ahead:main)")
                .lines())
        .containsExactly("refs/heads/topic||1", "main~1|nested|0");
    assertThat(run("revs main nothing"))
        .matches(result -> result.status() == 128 && result.out().isEmpty());
    assertThat(run("revs").status()).isEqualTo(129);
  }

  @Test
  void aCountMayBeOctalOrHexAsInNewerGits() {
    assertThat(output("for-each-ref --count=010")).hasLineCount(8);
    assertThat(output("for-each-ref --count=0x3")).hasLineCount(3);
  }

  @Test
  void sortsInReleaseOrder() {
    assertThat(output("tag --sort=-release:refname -l v*").lines())
        .containsExactly("v1.10.0", "v1.10.0-rc1", "v1.9.0");
  }

  @Test
  void theReferenceHasTheTableOfAtoms() throws IOException {
    List<String> documented =
        Pattern.compile("(?m)^\\| `([\\w-]+)`†? \\| (.*?) ?\\| ([A-Z][^|]*) \\| .* \\| .* \\|$")
            .matcher(Files.readString(Path.of("../docs/atoms.md")))
            .results()
            .map(
                row ->
                    row.group(1)
                        + " "
                        + row.group(3)
                        + (row.group(2).isEmpty()
                            ? ""
                            : " [" + row.group(2).replace("`", "") + "]"))
            .toList();
    // The tests install an atom of their own.
    assertThat(
            output("atoms")
                .replaceAll(" +", " ")
                .lines()
                .filter(line -> !line.startsWith("aliases ")))
        .isNotEmpty()
        .isEqualTo(documented);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --unrelated-to=main refs/heads                            | island
      --related-to island refs/heads refs/remotes               | island team/a/island
      --where=%(upstream:track) --count=2 --sort=-refname       | topic main
      --sort=semver:refname refs/tags/v*                        | v1.9.0 v1.10.0-rc1 v1.10.0
      --sort=-behind:main --count=2 refs/heads                  | island topic
      --sort=-targetdate --count=2 refs/tags/v*                 | v1.10.0 v1.10.0-rc1
      --start-after=refs/heads/island --count=1                 | main
      --exclude=refs/heads/[det]* refs/heads                    | island main
      --omit-empty --format=%(symref:short)                     | origin/main
      --json --format=%(ahead:main)%(symref) refs/heads/topic   | {"ahead:main":1,"symref":null}
      """)
  void forEachRef(String options, String expected) {
    assertThat(
            output("for-each-ref --format=%(refname:lstrip=2) " + options)
                .strip()
                .replace('\n', ' '))
        .isEqualTo(expected);
  }

  @Test
  void pagesAddUpToTheWholeListing() {
    String query = "for-each-ref --sort=-creatordate --no-merged=topic";
    StringBuilder all = new StringBuilder();
    for (String page = "--page"; !page.isEmpty(); ) {
      Programs.Result result = run(query + " --count=4 " + page);
      all.append(result.out());
      page = result.err().replace("next: ", "").strip();
    }
    assertThat(all).hasToString(output(query));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      branch new                                  | 129 | only lists
      branch -D topic                             | 129 | does not delete
      branch --set-upstream-to=x                  | 129 | only lists
      tag v2                                      | 129 | does not create
      tag -d v1.9.0                               | 129 | does not delete
      branch -v --column                          | 129 | cannot be used together
      for-each-ref --nope                         | 129 | --nope
      for-each-ref --count=-1                     | 129 | --count
      for-each-ref --stdin=x                      | 129 | takes no value
      for-each-ref --json --shell                 | 129 | only one of
      for-each-ref --start-after=a --sort=refname | 129 | --page
      for-each-ref --count=1 --page=x             | 129 | damaged
      for-each-ref --where=%(nope)                | 128 | unknown atom
      for-each-ref --merged=nope                  | 128 | nope
      branch --format=%(ahead:nope) -l none       | 128 | nope
      branch-status --columns=branch,x             | 129 | unknown column
      branch-status nope                          | 128 | no such branch
      -C nowhere tag                              | 128 | no such directory
      status                                      | 129 | no command
      """)
  void failsWithTheCause(String line, int status, String cause) {
    Programs.Result result = run(line);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err()).contains(cause);
    assertThat(result.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, ''",
    "UTF-16LE, true, ''",
    "UTF-16BE, true, ''",
    "UTF-16LE, false, NUL bytes",
    "windows-1252, false, line 2 of standard input is not UTF-8"
  })
  void readsPatternsAsEditorsSaveThem(String charset, boolean withMark, String complaint) {
    byte[] input =
        ((withMark ? "\ufeff" : "") + "refs/heads/main\r\nrefs/heads/café\r\n")
            .getBytes(Charset.forName(charset));
    Programs.Result result =
        run("for-each-ref --stdin --format=%(refname)", input, Map.of(), false);
    assertThat(result.out()).isEqualTo(complaint.contains("NUL") ? "" : "refs/heads/main\n");
    assertThat(result.err()).contains(complaint).hasLineCount(complaint.isEmpty() ? 0 : 1);
  }

  @Test
  void branchStatusShowsWhatDiffers() {
    assertThat(output("branch-status"))
        .isEqualTo(
            """
          branch  behind  ahead  upstream
          done         -      -  origin/done (gone)
          island       -      -  (no upstream)
        * main         0      1  origin/main
          topic        1      1  origin/topic
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --gone --columns=branch                | done
      --gone --no-upstream --columns=branch  | done island
      --merged --columns=branch              | done even main
      --merged topic --columns=branch        | topic
      --all --columns=state                  | gone even no upstream ahead diverged
      even                                   | even,0,0,origin/even
      topic origin/main                      | topic,3,1,origin/main
      HEAD --dates --columns=ahead           | 1,2020-09-13,2020-09-13
      --remotes --columns=branch,upstream    | even,origin/even main,origin/main ,origin/theirs topic,origin/topic island,team/a/island
      --remotes --merged=topic~1             |
      """)
  void branchStatusForScripts(String options, String expected) {
    assertThat(
            output("branch-status --porcelain --color " + options)
                .strip()
                .replace('\n', ' ')
                .replace('\t', ','))
        .isEqualTo(Objects.toString(expected, ""));
  }

  @Test
  void colourFollowsTheTerminalAndNoColor() {
    assertThat(run("branch-status", new byte[0], Map.of("TERM", "xterm"), true).out())
        .contains("* \033[1;32mmain\033[m");
    assertThat(
            run("branch-status", new byte[0], Map.of("TERM", "xterm", "NO_COLOR", "1"), true).out())
        .isEqualTo(output("branch-status"));
  }

  @Test
  void progressAppearsOnlyOnceWorkIsLongAndIsWipedAfterwards() {
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    AtomicLong now = new AtomicLong();
    TerminalProgress progress =
        new TerminalProgress(new PrintStream(terminal, true, UTF_8), now::get);
    progress.beginTask("Reading", 0);
    progress.update(5);
    now.set(Duration.ofSeconds(1).toNanos());
    progress.update(2);
    progress.endTask();
    assertThat(terminal.toString(UTF_8)).isEqualTo("\r\033[KReading: 7\r\033[K");
  }

  @Test
  void helpAndCompletionCoverEveryCommand() {
    assertThat(output("--help")).contains(Main.SUBCOMMANDS);
    assertThat(output("for-each-ref -h")).contains("--related-to", "%(atoms)").doesNotContain("%%");
    String completed =
        Programs.succeed(
            repo.path(),
            output("completion")
                + "\nCOMP_WORDS=(ref-filter branch-status --po); COMP_CWORD=2; COMP_LINE='ref-filter branch-status --po'; _complete_ref-filter; echo \"${COMPREPLY[@]}\"",
            "bash");
    assertThat(completed).isEqualTo("--porcelain\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for-each-ref --format=%(refname:short) refs/heads",
        "branch",
        "branch-status --columns=branch",
        "tag"
      })
  void everyListingTakesFilters(String listing) {
    String kept = listing.equals("tag") ? "nested" : "topic";
    String out =
        outputAndErrors(
            listing
                + " --filter=%(refname)~*[pn][ie][cs]* --filter=!%(HEAD)&&%(refname:lstrip=2)>n");
    assertThat(out).contains(kept).doesNotContain("island", "done", "v1.9.0", "warning");
  }

  @ParameterizedTest
  @CsvSource({
    "authorname=Nobody, true",
    "%(ahead:main)>3, true",
    "%(refname), true",
    "%(if)%(HEAD)%(then)a%(else)b%(end), true",
    "%(if)%(HEAD)%(then)a%(end), false",
    "%20%(upstream), false"
  })
  void aWhereThatIsNeverBlankPointsToFilter(String format, boolean warns) {
    assertThat(outputAndErrors("branch --where=" + format).contains("use --filter"))
        .isEqualTo(warns);
  }

  private static String outputAndErrors(String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.run(
        ObjectArrays.concat(
            new String[] {"-C", repo.path().toString()}, line.split(" ", -1), String.class),
        InputStream.nullInputStream(),
        out,
        out);
    return out.toString(UTF_8);
  }
}
