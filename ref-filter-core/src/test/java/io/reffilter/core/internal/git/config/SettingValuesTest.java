package io.reffilter.core.internal.git.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.disk.objects.Alternates;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values, paths and the places of settings, as git 2.55 reads them. */
class SettingValuesTest {
  private final Warnings warnings = new Warnings(warning -> {});
  private FileSystem files = Jimfs.newFileSystem(Configuration.unix());

  @AfterEach
  void close() throws IOException {
    files.close();
  }

  private void write(String name, String content) throws IOException {
    Path file = files.getPath(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
  }

  private void repository(String top) throws IOException {
    write(top + "/.git/HEAD", "ref: refs/heads/main\n");
    Files.createDirectories(files.getPath(top, ".git/objects"));
    Files.createDirectories(files.getPath(top, ".git/refs"));
  }

  private List<String> values(String directory, Map<String, String> variables) {
    try (RefFilter refs =
        RefFilter.builder().environment(variables).open(files.getPath(directory))) {
      return refs.view().configValues("a.b");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0x10,16",
    "010,8",
    "1K,1024",
    "' 9',9",
    "+9,9",
    "-2m,-2097152",
    "0,0",
    "'9 ',",
    "08,",
    "2g,",
    "k,",
    "'',",
    "0x,",
    "--1,"
  })
  void readsIntegers(String text, Integer expected) {
    assertThat(GitConfig.toInteger(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "~,/h,0",
    "~/x,/h/x,0",
    "~ann/x,/home/ann/x,0",
    "~bob/x,,1",
    "%(prefix)/x,/opt/git/x,0",
    "x,/r/x,0",
    ":(optional)~/x,/h/x,0",
    ":(optional)none,,0"
  })
  void expandsPaths(String value, String expected, int warningCount) throws IOException {
    write("/etc/passwd", "ann:x:1:1::/home/ann:/bin/sh\n");
    write("/opt/git/bin/git", "");
    write("/h/x", "");
    Environment environment =
        Environment.forDirectory(
            Map.of("HOME", "/h", "PATH", "/bin:/opt/git/bin"), files.getPath("/r"));
    assertThat(
            new ConfiguredPaths(environment, warnings)
                .get(new GitConfig(List.of(Setting.of("a.b", value))), "a.b", null))
        .isEqualTo(expected == null ? null : files.getPath(expected));
    assertThat(warnings.toList()).hasSize(warningCount);
  }

  @Test
  void matchesTheGitDirThroughTheLinkThatLedToIt() throws IOException {
    repository("/storage/r");
    write("/h/.gitconfig", "[includeIf \"gitdir:~/work/\"]\npath = more\n");
    write("/h/more", "[a]\nb = work\n");
    Files.createSymbolicLink(files.getPath("/h/work"), files.getPath("/storage"));
    assertThat(values("/h/work/r", Map.of("HOME", "/h"))).containsExactly("work");
    assertThat(values("/storage/r", Map.of("HOME", "/h", "PWD", "/h/work/r")))
        .containsExactly("work");
    assertThat(values("/storage/r", Map.of("HOME", "/h"))).isEmpty();
  }

  @Test
  void findsTheSettingsOfWindows() throws IOException {
    files.close();
    files = Jimfs.newFileSystem(Configuration.windows());
    repository("C:/r");
    write("C:/Git/cmd/git.exe", "");
    write("C:/Git/etc/gitconfig", "[a]\nb = system\n");
    write("C:/Users/a/.gitconfig", "[a]\nb = profile\n");
    Map<String, String> variables =
        Map.of(
            "Path",
            "C:\\x;C:\\Git\\cmd",
            "HOMEDRIVE",
            "C:",
            "HOMEPATH",
            "\\gone",
            "USERPROFILE",
            "C:\\Users\\a",
            "APPDATA",
            "C:\\data");
    assertThat(values("C:/r", variables)).containsExactly("system", "profile");
    assertThat(Environment.forDirectory(variables, files.getPath("C:/r")).gnuPgHome())
        .hasToString("C:\\data\\gnupg");
  }

  @Test
  void searchesPastABadHeadAndARelativeCeiling() throws IOException {
    repository("/r");
    write("/r/.git/config", "[core]\nrepositoryformatversion = 0x1\n[a]\nb = outer\n");
    repository("/r/in");
    write("/r/in/.git/HEAD", "junk\n");
    assertThat(values("/r/in", Map.of("GIT_CEILING_DIRECTORIES", ".."))).containsExactly("outer");
  }

  @Test
  void refusesAUrlInAFileThatAUrlIncludes() throws IOException {
    repository("/r");
    write("/r/.git/config", "[includeIf \"hasconfig:remote.*.url:x\"]\npath = more\n");
    write("/r/.git/more", "[remote \"o\"]\nurl = x\n");
    assertThatThrownBy(() -> values("/r", Map.of())).hasMessageContaining("sets a remote's URL");
  }

  @Test
  void readsQuotedAndRelativeAlternates() throws IOException {
    write("/r/objects/info/alternates", "# note\n\"../../\\141\"\n/b \n");
    write("/a/info/alternates", "../r/objects\n");
    write("/b /x", "");
    write("/c:d/x", "");
    Path top = files.getPath("/r");
    Alternates alternates =
        new Alternates(
            Environment.forDirectory(Map.of("GIT_ALTERNATE_OBJECT_DIRECTORIES", "\"/c:d\""), top),
            top);
    alternates.warn(warnings);
    assertThat(alternates.directories())
        .map(Path::toString)
        .containsExactly("/r/objects", "/c:d", "/a", "/b ");
    assertThat(warnings.toList()).isEmpty();
  }

  @Test
  void readsSyntaxAtItsEdges() throws IOException {
    repository("/r");
    write("/r/.git/config", "[a]\nb = cut\0here\n[includeIf \"gitdir:\"]\npath = more\n");
    write("/r/.git/more", "[a] b = any\n");
    write("/r/.git/global", "[a] b = global\n");
    Files.createDirectories(files.getPath("/r/sub"));
    assertThat(values("/r/sub", Map.of("GIT_CONFIG_GLOBAL", ".git/global")))
        .containsExactly("global", "cut", "any");
  }

  @Test
  void includesThatMultiplyCanBeCancelled() throws IOException {
    repository("/r");
    for (int level = 0; level < 9; level++) {
      write(
          level == 0 ? "/r/.git/config" : "/r/.git/" + level,
          "[include]\n" + ("path = " + (level + 1) + "\n").repeat(20));
    }
    ProgressMonitor impatient =
        new EmptyProgressMonitor() {
          private int asked;

          @Override
          public boolean isCancelled() {
            return ++asked > 100;
          }
        };
    try (RefFilter refs = RefFilter.open(files.getPath("/r"))) {
      assertThatThrownBy(
              () -> refs.query().withProgress(impatient).list().repository().config("a.b"))
          .isInstanceOf(QueryCancelledException.class);
    }
  }
}
