package io.reffilter.core.internal.answers.mailmap;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a mailmap is found, and what becomes of one that is odd or damaged. */
class MailmapTest {
  private TestRepo repo;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private RefItem main(RefFilter refs) {
    return refs.query().matching("refs/heads/main").list().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsAMailmapWithAByteOrderMarkAndCrlf(String charset) throws IOException {
    Files.writeString(
        repo.path().resolve(".mailmap"),
        "\ufeffÄuthor <new@example.org> author <AUTHOR@example.org>\r\n",
        Charset.forName(charset));
    try (RefFilter refs = RefFilter.open(repo.path())) {
      assertThat(main(refs).get(Fields.mailmapped(Fields.author())).line())
          .asString()
          .startsWith("Äuthor <new@example.org> 16");
    }
  }

  @ParameterizedTest
  @CsvSource({"windows-1252, line 1 is not UTF-8", "UTF-16LE, without a byte-order mark"})
  void warnsOfAMailmapThatMayBeMisread(String charset, String cause) throws IOException {
    Files.writeString(
        repo.path().resolve(".mailmap"), "Äuthor <author@example.org>\n", Charset.forName(charset));
    try (RefFilter refs = RefFilter.open(repo.path())) {
      RefItem main = main(refs);
      assertThat(main.get(Fields.mailmapped(Fields.committer())).name()).hasToString("Committer");
      assertThat(main.array().warnings()).singleElement().asString().contains(cause);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mailmap.file, .git, is a directory",
    "mailmap.blob, 1234567890123456789012345678901234567890:.mailmap, missing",
    "mailmap.blob, 1234567890123456789012345678901234567890, missing"
  })
  void warnsOfAMailmapThatCannotBeRead(String key, String value, String cause) {
    try (RefFilter refs = RefFilter.builder().config(key, value).open(repo.path())) {
      RefItem main = main(refs);
      assertThat(main.get(Fields.mailmapped(Fields.author())).name()).hasToString("Author");
      assertThat(main.array().warnings()).singleElement().asString().contains(cause);
    }
  }

  @Test
  void aLoneCarriageReturnEndsNoLineAndIsReported() throws IOException {
    repo.write(".mailmap", "Mapped <new@example.org>\rAuthor <author@example.org>\r");
    try (RefFilter refs = RefFilter.open(repo.path())) {
      RefItem main = main(refs);
      assertThat(main.get(Fields.mailmapped(Fields.author())).line())
          .asString()
          .startsWith("Mapped <new@example.org>");
      assertThat(main.array().warnings())
          .singleElement()
          .asString()
          .contains("line 1 has a carriage return inside, which ends no line");
    }
  }

  @Test
  void aStrayNulCostsAMailmapOnlyTheRestOfItsLine() throws IOException {
    repo.write(".mailmap", "Mapped <author@example.org>\0 <other@example.org>\n");
    try (RefFilter refs = RefFilter.open(repo.path())) {
      RefItem main = main(refs);
      assertThat(main.get(Fields.mailmapped(Fields.author())).name()).hasToString("Mapped");
      assertThat(main.array().warnings()).singleElement().asString().contains("line 1 has a NUL");
    }
  }

  @Test
  void takesTheMailmapFromHeadWhenBareAndLetsTheConfiguredFileWin() throws IOException {
    repo.write(".mailmap", "Blob <author@example.org>\n<blob@example.org> <author@example.org>\n");
    repo.git("add", ".mailmap");
    repo.git("commit", "-qm", "Map");
    repo.git("clone", "-q", "--bare", ".", "bare.git");
    try (RefFilter refs =
        RefFilter.builder()
            .config("mailmap.file", repo.write("names", "File <author@example.org>").toString())
            .open(repo.path().resolve("bare.git"))) {
      assertThat(main(refs).get(Fields.mailmapped(Fields.author())).line())
          .asString()
          .startsWith("File <blob@example.org>");
    }
  }

  @Test
  void outsideTheWorkTreeTheMailmapIsLookedForWhereGitWasStarted() throws IOException {
    repo.write(".mailmap", "Outside <author@example.org>\n");
    repo.write("tree/.mailmap", "Inside <author@example.org>\n");
    repo.git("config", "core.worktree", "../tree");
    for (Path start : List.of(repo.path(), repo.path().resolve("tree"))) {
      try (RefFilter refs = RefFilter.open(start)) {
        assertThat(refs.query().list().get(0).get(Fields.mailmapped(Fields.author())).name())
            .hasToString(start.endsWith("tree") ? "Inside" : "Outside");
      }
    }
  }

  @Test
  void aDamagedMailmapGivesAWarning() throws IOException {
    ObjectId blob = repo.ref("refs/map", repo.blob("Mapped <author@example.org>\n"));
    repo.write(repo.path().relativize(repo.fileOf(blob)).toString(), "damaged");
    try (RefFilter refs =
        RefFilter.builder().config("mailmap.blob", "refs/map").open(repo.path())) {
      RefArray branches = refs.query().branches().list();
      assertThat(branches.get(0).get(Fields.mailmapped(Fields.author())).name())
          .hasToString("Author");
      assertThat(branches.warnings()).singleElement().asString().contains("is damaged");
    }
  }
}
