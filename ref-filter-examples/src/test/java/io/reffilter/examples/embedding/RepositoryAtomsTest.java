package io.reffilter.examples.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The example atoms that read through JGit, held against git. */
class RepositoryAtomsTest {
  private static final Atoms ATOMS =
      Atoms.standard()
          .withAtom("note", new NoteAtom())
          .withAtom("file", new FileAtom())
          .withAtom("commits-in", new CommitsInAtom());

  private static GitRepo repo;

  @BeforeAll
  static void build(@TempDir Path directory) throws IOException {
    repo = GitRepo.init(directory, "sha1");
    change("README");
    repo.git("branch", "empty");
    change("app/VERSION");
    repo.git("tag", "-am", "Release", "v1");
    repo.git("checkout", "-qb", "topic");
    change("app/code");
    change("lib/code");
    repo.git("checkout", "-qb", "dropped", "main");
    change("app/other");
    repo.git("checkout", "-q", "main");
    change("app/VERSION");
    repo.git("merge", "-qm", "Merge", "topic");
    repo.git("merge", "-qm", "Merge nothing", "-s", "ours", "dropped");
    // With this many notes, git spreads them over directories.
    StringBuilder notes =
        new StringBuilder(
            "commit refs/notes/commits\ncommitter C <c@example.org> 1 +0000\ndata 0\n");
    IntStream.range(0, 300)
        .forEach(i -> notes.append("M 644 inline %040x\ndata 2\nx\n".formatted((long) i + 1)));
    repo.feed(notes.toString(), "fast-import", "--quiet");
    repo.git("notes", "add", "-m", "Checked", "topic");
    repo.git("notes", "add", "-m", "Signed off", "v1");
    repo.git("gc", "-q");
  }

  private static void change(String file) throws IOException {
    repo.append(file, "more\n");
    repo.git("add", ".");
    repo.git("commit", "-qm", "Change " + file);
  }

  /** {@code command} has an {@code @} for the ref. Where git fails, the atom prints nothing. */
  private static void assertAgrees(String atom, String suffix, String command) {
    RefFormat format = RefFormat.parse(atom + suffix, ATOMS);
    try (RefFilter refs = RefFilter.open(repo.path())) {
      assertThat(format.lines(refs.query().list())).anyMatch(line -> !line.isBlank());
      for (RefItem ref : refs.query().list()) {
        String[] git = ("git " + command.replace("@", ref.name())).split(" ", -1);
        assertThat(format.render(ref))
            .as(ref.name())
            .hasToString(Programs.run(repo.path(), Map.of(), "", git).out());
      }
    }
  }

  @Test
  void note() {
    assertAgrees("%(note)", "", "notes show @");
  }

  @Test
  void file() {
    assertAgrees("%(file:app/VERSION)", "", "cat-file blob @:app/VERSION");
  }

  @Test
  void commitsIn() {
    assertAgrees("%(commits-in:app)", "\n", "rev-list --count @ -- app");
    assertAgrees("%(commits-in:lib/code)", "\n", "rev-list --count @ -- lib/code");
    for (String path : List.of(".", "./lib", "app/", "./app//VERSION")) {
      assertAgrees("%(commits-in:" + path + ")", "\n", "rev-list --count @ -- " + path);
      assertAgrees(
          "%(commits-in:" + path + ",since=v1)", "\n", "rev-list --count v1..@ -- " + path);
    }
    assertThatThrownBy(() -> RefFormat.parse("%(commits-in:../app)", ATOMS))
        .hasMessageContaining("without '..'");
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void onlyAFileHasContent(String format, @TempDir Path directory) throws IOException {
    GitRepo other = GitRepo.init(directory, format);
    other.append("app/VERSION", "1.0");
    other.append("app/lost", "lost");
    other.git("add", ".");
    String lost = other.git("rev-parse", ":app/lost");
    other.git(
        "update-index",
        "--add",
        "--cacheinfo",
        "160000," + "1".repeat(lost.length()) + ",app/module");
    other.git("commit", "-qm", "One");
    GitRepo.delete(other.fileOf(lost));
    try (RefFilter refs = RefFilter.open(directory)) {
      assertThat(
              RefFormat.parse(
                      "%(file:app/VERSION)|%(file:app)|%(file:app/module)|%(file:none)", ATOMS)
                  .render(refs.commit("main")))
          .hasToString("1.0|||");
      assertThatThrownBy(
              () -> RefFormat.parse("%(file:app/lost)", ATOMS).render(refs.commit("main")))
          .hasMessageContaining(lost);
    }
  }
}
