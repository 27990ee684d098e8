package io.reffilter.examples.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.GitId;
import io.reffilter.examples.embedding.BuildAtom.Build;
import io.reffilter.examples.embedding.BuildAtom.BuildService;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.TreeFormatter;
import org.junit.jupiter.api.Test;

/** The manual's example of a unit test for an atom, which needs no disk and no git. */
class BuildAtomTest {
  private final Repository repository =
      new InMemoryRepository(new DfsRepositoryDescription("test"));

  private GitId branch(String name) throws IOException {
    try (ObjectInserter inserter = repository.newObjectInserter()) {
      CommitBuilder commit = new CommitBuilder();
      commit.setTreeId(inserter.insert(new TreeFormatter()));
      commit.setAuthor(new PersonIdent("Author", "author@example.org"));
      commit.setCommitter(commit.getAuthor());
      commit.setMessage(name);
      RefUpdate update = repository.updateRef("refs/heads/" + name);
      update.setNewObjectId(inserter.insert(commit));
      inserter.flush();
      update.update();
      return GitId.of(update.getNewObjectId());
    }
  }

  @Test
  void filtersSortsAndPrintsWithOneCall() throws IOException {
    Instant noon = Instant.parse("2026-05-01T12:00:00Z");
    Map<GitId, Build> builds =
        Map.of(
            branch("main"), new Build("passed", "ci/1", noon),
            branch("login"), new Build("failed", "ci/2", noon),
            branch("search"), new Build("failed", "ci/3", noon.plusSeconds(60)));
    List<Set<GitId>> calls = new ArrayList<>();
    BuildService service =
        commits -> {
          calls.add(commits);
          return builds;
        };

    try (RefFilter refs = RefFilter.of(repository)) {
      assertThat(BuildAtom.failures(refs, BuildAtom.atomsWith(service), 5))
          .containsExactly(
              "search 2026-05-01 12:01:00 +0000 ci/3", "login 2026-05-01 12:00:00 +0000 ci/2");
    }
    assertThat(calls).containsExactly(builds.keySet());
  }

  @Test
  void describesItselfAndExplainsAMistake() {
    Atoms atoms = BuildAtom.atomsWith(commits -> Map.of());
    assertThat(Iterables.getLast(atoms.summaries()).options()).contains("url");
    assertThat(atoms.without("build").summaries()).hasSameSizeAs(Atoms.standard().summaries());
    assertThatThrownBy(() -> RefFormat.parse("%(build:ulr)", atoms)).hasMessageContaining("url");
  }
}
