package io.reffilter.core.internal.answers.revisions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.RefWarning;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds revisions against {@code git rev-parse}. */
class RevisionTest {
  @AutoClose private static TestRepo repo;
  @AutoClose private static RefFilter refs;

  @BeforeAll
  static void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
    repo.ref("refs/tags/island", repo.jgit.resolve("done"));
    repo.git("checkout", "-q", "topic");
    repo.write("dir/file", "text");
    repo.git("add", "dir");
    repo.git("commit", "-qm", "Add a {file}!");
    repo.git("checkout", "-q", "main");
    refs = RefFilter.open(directory);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@",
        "HEAD",
        "heads/main",
        "origin",
        "island",
        "heads/island",
        "main~1^2",
        "main^^2~",
        "@~0",
        "nested",
        "nested^{}",
        "nested^0",
        "nested^{tag}",
        "v1.9.0^{tree}",
        "key^{blob}",
        "main^{object}",
        "@{u}",
        "topic@{UPSTREAM}~",
        "main@{push}",
        "@{-1}",
        "@{-1}@{u}",
        "HEAD@{1}",
        "topic@{1}",
        "@{0}",
        "topic@{now}",
        "topic@{2 weeks ago}",
        "topic@{2001-02-03 04:05:06}",
        ":/Finish",
        ":/^Sec[[:lower:]]+",
        ":/!-file",
        ":/a \\{file",
        "main^{/Root}",
        "topic:dir/file",
        "topic:",
        "topic:./dir",
        "main-worktree/HEAD"
      })
  void resolvesAsGitDoes(String revision) {
    assertThat(refs.view().resolve(revision).name())
        .isEqualTo(repo.git("rev-parse", "--verify", "-q", revision));
  }

  @Test
  void resolvesShortIdsAndDescriptions() {
    ObjectId main = refs.view().resolve("main");
    assertThat(refs.view().resolve(main.name().substring(0, 6).toUpperCase(Locale.ROOT)))
        .isEqualTo(main);
    assertThat(refs.view().resolve(repo.git("describe", "main"))).isEqualTo(main);
  }

  @ParameterizedTest
  @CsvSource({
    "nope, no ref or object",
    "'', no ref or object",
    "main~9, no parent",
    "main^3, no parent 3",
    "key^0, names a blob",
    "main^{tag}, not a tag",
    "heads/island@{u}, no upstream",
    "done@{u}, there is no ref",
    "@{-7}, checkouts",
    "topic@{99}, has only",
    "topic@{teatime}, no date",
    ":/absent, no commit",
    ":/(, regular expression",
    ":/!x, !!",
    "main:nope, does not exist",
    ":dir/file, index",
    "main~99999999999, too large",
    "../config, no ref"
  })
  void namesTheRevisionAndTheCause(String revision, String cause) {
    UnknownRevisionException failure =
        catchThrowableOfType(
            UnknownRevisionException.class, () -> refs.query().mergedInto(revision).list());
    assertThat(failure).hasMessageContaining("'" + revision + "'").hasMessageContaining(cause);
    assertThat(failure.revision()).isEqualTo(revision);
  }

  @Test
  void warnsOfAnAmbiguousName() {
    assertThat(refs.query().containing("island").list().warnings())
        .extracting(RefWarning::message)
        .containsExactly("refname 'island' is ambiguous; using refs/tags/island");
  }

  @Test
  void refusesAnAmbiguousShortIdUnlessOnlyOneIsACommit() throws IOException {
    try (TestRepo crowded = TestRepo.inMemory();
        RefFilter filter = RefFilter.of(crowded.jgit);
        ObjectInserter.Formatter hasher = new ObjectInserter.Formatter()) {
      ObjectId commit = crowded.commit("One");
      String prefix = commit.name().substring(0, 4);
      crowded.blob(
          Stream.iterate(0, n -> n + 1)
              .map(String::valueOf)
              .filter(
                  text ->
                      hasher
                          .idFor(Constants.OBJ_BLOB, text.getBytes(UTF_8))
                          .name()
                          .startsWith(prefix))
              .findFirst()
              .orElseThrow());
      crowded.branch("main", commit);
      assertThatThrownBy(() -> filter.view().resolve(prefix)).hasMessageContaining("ambiguous");
      assertThat(filter.view().resolve(prefix + "^0")).isEqualTo(commit);
      assertThat(filter.view().abbreviate(commit, 1)).hasSizeGreaterThan(prefix.length());
    }
  }

  @Test
  void stopsARegularExpressionThatBacktracksWithoutEnd() throws IOException {
    try (TestRepo other = TestRepo.inMemory();
        RefFilter filter = RefFilter.of(other.jgit)) {
      other.branch("main", other.commit("a".repeat(200)));
      assertThatThrownBy(() -> filter.view().resolve(":/(.*)a.*a.*a.*a.*a.*a.*a.*b\\1"))
          .isInstanceOf(LimitExceededException.class);
    }
  }
}
