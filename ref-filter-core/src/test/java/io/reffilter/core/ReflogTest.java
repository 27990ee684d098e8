package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reffilter.core.values.GitDate;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Map;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Repository;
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
}
