package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import io.reffilter.core.Conditions;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.fixtures.Abilities;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Windows does to a reader, mocked on any system. */
class WindowsQuirksTest {
  @TempDir Path root;
  private final WatchedFileSystem files = new WatchedFileSystem();
  private TestRepo repo;
  private List<String> right;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(root.resolve("repo")).withEverydayHistory();
    repo.collect();
    repo.branch("fix/loose", repo.commit("Loose"));
    right = listing();
    files.likeWindows = true;
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private List<String> listing() {
    try (RefFilter refs = Question.isolated().open(files.wrap(repo.path()))) {
      return Question.rows(refs.query(), Fields.shortName(), Fields.subject(), Fields.upstream());
    }
  }

  @Test
  void filesInTheCloudAreFiles() {
    files.distortion =
        (file, attributes) -> {
          if (Files.isRegularFile(file)) {
            attributes.replace("isRegularFile", false);
            attributes.replace("isOther", true);
          }
        };
    assertThat(listing()).isEqualTo(right).anyMatch(row -> row.contains("Loose"));
  }

  @Test
  void aNameThatTheSystemRefusesHasNoLooseFile() throws IOException {
    refuse("island");
    assertThat(listing()).isEqualTo(right);
    repo.branch("island", repo.commit("Now loose"));
    assertThatThrownBy(this::listing).hasStackTraceContaining("Incorrect function");
  }

  private void refuse(String name) {
    files.beforeEveryCall(
        (call, file) -> {
          if (file.endsWith(name)) {
            throw new FileSystemException(file.toString(), null, "Incorrect function");
          }
        });
  }

  @Test
  void aDirectoryThatIsBeingDeletedIsAskedForAgain() {
    AtomicInteger denials = new AtomicInteger();
    files.beforeEveryCall(
        (call, file) -> {
          if (call.equals("list") && file.endsWith("fix")) {
            if (denials.incrementAndGet() <= 2) {
              throw new AccessDeniedException(file.toString());
            }
            throw new NoSuchFileException(file.toString());
          }
        });
    assertThat(listing())
        .containsExactlyElementsOf(right.stream().filter(row -> !row.contains("Loose")).toList());
  }

  @Test
  void aParentThatMayNotBeListedIsPassed() throws IOException {
    Path real = repo.path().toRealPath();
    files.beforeEveryCall(
        (call, file) -> {
          if (call.equals("realpath")) {
            throw new AccessDeniedException(file.toString());
          }
        });
    assertThat(listing()).isEqualTo(right);
    Path link = Abilities.link(root.toRealPath().resolve("link"), real);
    assertThat(FileReads.realPath(files.wrap(link.resolve(".git/.."))))
        .hasToString(real.toString());
  }

  @Test
  void anOfflineHomeOrPathEntryIsPassedOver() throws IOException {
    Path profile = Files.createDirectory(root.resolve("profile"));
    Files.writeString(profile.resolve(".gitconfig"), "[core]\nabbrev = 12\n");
    files.beforeEveryCall(
        (call, file) -> {
          if (file.toString().contains("offline")) {
            throw new IOException("The network path was not found");
          }
        });
    String offline = root.resolve("offline").toString();
    Map<String, String> variables =
        new HashMap<>(
            Map.of(
                "HOMEDRIVE",
                offline,
                "HOMEPATH",
                "/me",
                "PATH",
                offline,
                "USERPROFILE",
                profile.toString()));
    try (RefFilter refs =
        RefFilter.builder().environment(variables).open(files.wrap(repo.path()))) {
      assertThat(refs.view().config("core.abbrev")).contains("12");
    }
    variables.put("HOME", offline);
    try (RefFilter refs =
        RefFilter.builder().environment(variables).open(files.wrap(repo.path()))) {
      RefArray all = refs.query().list();
      assertThat(all.repository().config("core.abbrev")).isEmpty();
      assertThat(all.warnings().toString()).contains("cannot be reached");
    }
  }

  @Test
  void aBranchIsCheckedOutOrABaseUnderAnySpellingOfItsFile() throws IOException {
    repo.branch("Feature/mine", repo.jgit.resolve("main~"));
    repo.branch("Feature/base", repo.jgit.resolve("main"));
    repo.write(".git/HEAD", "ref: refs/heads/feature/mine\n");
    for (Configuration rules : List.of(Configuration.windows(), Configuration.unix())) {
      try (FileSystem system = Jimfs.newFileSystem(rules)) {
        Path copy = system.getPath("copy").toAbsolutePath();
        GitRepo.copy(repo.path(), copy);
        boolean ignoresCase = system.getSeparator().equals("\\");
        try (RefFilter refs = Question.isolated().open(copy)) {
          assertThat(refs.query().where(Conditions.checkedOut()).list())
              .hasSize(ignoresCase ? 1 : 0);
          if (ignoresCase) {
            RefItem base = refs.query().matching("refs/heads/Feature/base").list().get(0);
            assertThat(
                    base.require(Fields.cleanUp(CleanUpPolicy.defaults().withBases("feature/base")))
                        .reasons())
                .contains(CleanUpVerdict.Reason.BASE);
          }
        }
      }
    }
  }
}
