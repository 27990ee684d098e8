package io.reffilter.core.internal.git.refs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.RefMove;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A ref's log as a field, from each place that keeps one. */
class ReflogTest {
  /** More than JGit is first asked for. */
  private static final int STASHES = 18;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"files", "reftable", "jgit"})
  void listsTheStashesAsGitDoes(String storage) throws IOException {
    GitRepo repo = GitRepo.init(directory, "sha1");
    if (storage.equals("reftable")) {
      assumeTrue(repo.offers("refs", "migrate"), "this git cannot write reftables");
      repo.git("refs", "migrate", "--ref-format=reftable");
    }
    repo.commit("main", null, "First");
    for (int i = 0; i < STASHES; i++) {
      repo.append("file", "change " + i);
      Map<String, String> date = Map.of("GIT_COMMITTER_DATE", (1_700_000_000 + i) + " -0330");
      Programs.run(directory, date, "", "git", "stash", "-u", "-m", "work " + i).outIf(0);
    }
    repo.git("stash", "drop", "stash@{2}");

    try (Repository jgit =
            storage.equals("jgit") ? new FileRepository(directory + "/.git") {} : null;
        RefFilter refs = jgit == null ? RefFilter.open(directory) : RefFilter.of(jgit)) {
      RefItem stash = refs.find("refs/stash").orElseThrow();
      assertThat(stash.require(Fields.reflog()))
          .map(move -> move.newId().name() + " " + move.message())
          .hasSize(STASHES - 1)
          .isEqualTo(repo.git("stash", "list", "--format=%H %gs").lines().toList());
      GitDate updated = stash.require(Fields.updateDate());
      assertThat(updated.epochSecond()).isEqualTo(1_700_000_000 + STASHES - 1);
      assertThat(updated.offset()).isEqualTo(ZoneOffset.of("-03:30"));
    }
  }

  @Test
  void aLogThatIsRewrittenMeanwhileIsReadOn() throws IOException {
    GitRepo repo = GitRepo.init(directory, "sha1");
    repo.commit("main", null, "First");
    String id = repo.git("rev-parse", "main");
    Path log = directory.resolve(".git/logs/refs/heads/main");
    List<String> lines =
        IntStream.range(0, 1001)
            .mapToObj(i -> id + " " + id + " C <c@x> " + (1000 + i / 3) + " +0000\t" + i)
            .toList();
    Files.write(log, lines.subList(0, 1000));
    try (RefFilter refs = RefFilter.open(directory)) {
      List<Integer> read = new ArrayList<>();
      for (RefMove move : refs.find("main").orElseThrow().require(Fields.reflog())) {
        if (read.isEmpty()) {
          Files.move(
              Files.write(directory.resolve("new"), lines.subList(100, 1001)),
              log,
              StandardCopyOption.REPLACE_EXISTING);
        }
        read.add(Integer.valueOf(move.message().toString()));
      }
      assertThat(read)
          .isEqualTo(IntStream.iterate(999, i -> i >= 100, i -> i - 1).boxed().toList());
    }
  }

  @Test
  void movesAreCountedAcrossARenameBesideATagAndInAnExpiredLog() throws IOException {
    GitRepo repo = GitRepo.init(directory, "sha1");
    repo.commit("main", null, "First");
    repo.commit("main", "main", "Second");
    repo.git("branch", "-m", "main", "trunk");
    repo.git("tag", "trunk", "trunk~1");
    try (RefFilter refs = RefFilter.open(directory)) {
      GitId second = refs.view().resolveId("HEAD");
      assertThat(refs.view().resolveId("HEAD@{1}")).isEqualTo(second);
      assertThat(refs.view().resolveId("trunk@{1}")).isEqualTo(second);
      repo.git("reflog", "expire", "--expire=all", "refs/heads/trunk");
      assertThat(refs.view().resolveId("trunk@{0}")).isEqualTo(second);
      assertThatThrownBy(() -> refs.view().resolveId("heads/trunk@{1}"))
          .hasMessageContaining("only 0 entries");
    }
  }
}
