package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jgit.internal.storage.file.RefDirectory;
import org.eclipse.jgit.lib.Ref;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What NFS does to a kept instance, mocked on any system. */
class NetworkFileSystemTest {
  @TempDir Path root;
  private final WatchedFileSystem files = new WatchedFileSystem();
  private final Map<String, Object> cachedStat = new HashMap<>();
  private TestRepo repo;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(root.resolve("repo")).withEverydayHistory();
    pack();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private void pack() throws IOException {
    ((RefDirectory) repo.jgit.getRefDatabase())
        .pack(
            repo.jgit.getRefDatabase().getRefsByPrefix("refs/heads/").stream()
                .map(Ref::getName)
                .toList());
  }

  private RefFilter open() {
    return RefFilter.builder()
        .environment(Map.of("HOME", root.toString(), "GIT_CONFIG_NOSYSTEM", "1"))
        .open(files.wrap(repo.path()));
  }

  private static void settle(RefFilter refs) {
    refs.query().list();
    refs.query().list();
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(60));
    assertThat(refs.query().list()).isNotEmpty();
  }

  private void cacheStatOfPackedRefs(boolean untilOpened) {
    files.distortion =
        (file, attributes) -> {
          if (file.endsWith("packed-refs")) {
            attributes.replaceAll(
                (name, value) ->
                    value == null ? null : cachedStat.computeIfAbsent(name, absent -> value));
          }
        };
    files.beforeEveryCall(
        (call, file) -> {
          if (untilOpened && call.equals("open") && file.endsWith("packed-refs")) {
            cachedStat.clear();
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "repo/.git/config, trustStat = after_open, true, true",
    "repo/.git/config, trustStat = never, false, true",
    "repo/.git/config, trustFolderStat = false, false, true",
    ".gitconfig, trustStat = nonsense, false, true",
    ".gitconfig, trustPackedRefsStat = AFTER-OPEN, true, true",
    ".config/jgit/config, trustPackedRefsStat = never, false, true",
    "repo/.git/config, trustStat = never|trustPackedRefsStat = always, false, false",
    "repo/.git/config, trustFolderStat = false|trustStat = always, false, false"
  })
  void theSettingsOfJGitDecideWhetherACachedStatIsBelieved(
      String file, String settings, boolean openRefreshes, boolean noticed) throws IOException {
    new GitRepo(root, "sha1").append(file, "[core]\n" + settings.replace('|', '\n') + "\n");
    cacheStatOfPackedRefs(openRefreshes);
    try (RefFilter kept = open()) {
      settle(kept);
      repo.branch("new", repo.jgit.resolve("main"));
      pack();
      assertThat(kept.query().list().names().contains("refs/heads/new")).isEqualTo(noticed);
    }
  }

  @Test
  void aDistrustedDirectoryIsOpenedBeforeARefIsCalledAbsent() throws IOException {
    repo.config("core", null, "trustStat", "after_open");
    List<Path> opened = new ArrayList<>();
    try (RefFilter kept = open()) {
      settle(kept);
      files.beforeEveryCall(
          (call, file) -> opened.add(call.equals("list") ? file.getFileName() : root));
      assertThat(kept.find("refs/heads/topic")).isPresent();
      assertThat(opened).contains(Path.of("heads"));
    }
  }

  @Test
  void aStaleHandleIsOpenedAgain() {
    AtomicBoolean stale = new AtomicBoolean(true);
    files.beforeEveryCall(
        (call, file) -> {
          if (call.equals("read") && file.endsWith("origin/topic") && stale.getAndSet(false)) {
            throw new IOException("Stale file handle");
          }
        });
    try (RefFilter refs = open()) {
      assertThat(refs.query().list().names()).contains("refs/remotes/origin/topic");
      assertThat(stale).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-3600, -10, 0, 10})
  void writesWithinOneTickOfTheServersClockAreNoticed(int skewSeconds) throws IOException {
    FileTime tick = FileTime.from(Instant.now().getEpochSecond() + skewSeconds, TimeUnit.SECONDS);
    files.distortion =
        (file, attributes) ->
            attributes.replaceAll((name, value) -> value instanceof FileTime ? tick : value);
    repo.config("user", null, "name", "Aaaa");
    try (RefFilter kept = open()) {
      for (int i = 0; i < 3; i++) {
        assertThat(kept.view().config("user.name")).contains("Aaaa");
        assertThat(kept.find("island")).isPresent();
      }
      rewrite("config", "Aaaa", "Bbbb");
      rewrite("packed-refs", "island", "islant");
      assertThat(kept.view().config("user.name")).contains("Bbbb");
      assertThat(kept.find("islant")).isPresent();
    }
  }

  private void rewrite(String name, String old, String replacement) throws IOException {
    Path file = repo.path().resolve(".git/" + name);
    Files.writeString(file, Files.readString(file).replace(old, replacement));
  }
}
