package io.reffilter.core.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.NearestTag;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.internal.storage.dfs.DfsGarbageCollector;
import org.eclipse.jgit.internal.storage.dfs.DfsRepository;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is read without a commit-graph of git's: on a fresh clone, and through JGit. */
class NoCommitGraphTest {
  @TempDir Path directory;

  /** A line of commits, and a topic of one that forks this far below its tip. */
  private static TestRepo withLine(TestRepo repo, int length, int behind) throws IOException {
    ObjectId tip = repo.commit("Root");
    for (int i = 1; i <= length; i++) {
      tip = repo.commit("Next", tip);
      if (i == length - behind) {
        repo.tag("v1", "commit", tip, "One\n");
        repo.branch("topic", repo.commit("Topic", tip));
      }
    }
    repo.branch("main", tip);
    return repo;
  }

  /** A monitor hears of reading only once it has gone on for a thousand commits. */
  private static boolean readsHistory(RefFilter refs, Field<?> field, Object expected) {
    List<String> tasks = new ArrayList<>();
    EmptyProgressMonitor monitor =
        new EmptyProgressMonitor() {
          @Override
          public void beginTask(String title, int total) {
            tasks.add(title);
          }
        };
    RefArray topic = refs.query().named(List.of("refs/heads/topic")).withProgress(monitor).list();
    assertThat(topic.get(0).get(field)).isEqualTo(expected);
    assertThat(topic.warnings()).isEmpty();
    return tasks.contains("Reading history");
  }

  private static boolean readsToCount(RefFilter refs, int ahead, int behind) {
    return readsHistory(refs, Fields.aheadBehind("main"), new AheadBehind(ahead, behind));
  }

  private static RefFilter.Builder alone() {
    return RefFilter.builder().executor(Runnable::run);
  }

  @Test
  void noSmallQuestionReadsAllHistory() throws IOException {
    try (TestRepo repo = withLine(TestRepo.inMemory(), 3000, 9)) {
      Map<Field<?>, Object> questions =
          Map.of(
              Fields.isMergedInto("main"),
              false,
              Fields.contains("v1"),
              true,
              Fields.isBase("main"),
              true,
              Fields.mergeBase("main"),
              repo.jgit.resolve("topic~1"),
              Fields.aheadBehind("main"),
              new AheadBehind(1, 9),
              Fields.nearestTag(DescribeOptions.defaults()).map(NearestTag::distance),
              1);
      questions.forEach(
          (field, expected) -> {
            try (RefFilter refs = alone().of(repo.jgit)) {
              assertThat(readsHistory(refs, field, expected)).as("%s", field).isFalse();
            }
          });
    }
  }

  @Test
  void datesAreTrustedOnlyOnRequest() throws IOException {
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter exact = alone().of(repo.jgit);
        RefFilter trusting = alone().trustDates(true).of(repo.jgit)) {
      ObjectId shared = repo.commitAt(500, "Shared", repo.commitAt(400, "Root"));
      ObjectId main =
          repo.branch("main", repo.commitAt(600, "Main", repo.commitAt(1, "Wrong clock", shared)));
      repo.branch("topic", repo.commitAt(700, "Topic", main, shared));
      assertThat(exact.revisions("topic").get(0).get(Fields.aheadBehind("main")))
          .isEqualTo(new AheadBehind(1, 0));
      assertThat(trusting.revisions("topic").get(0).get(Fields.aheadBehind("main")))
          .isEqualTo(new AheadBehind(3, 0));
      assertThat(trusting.revisions("main").get(0).get(Fields.contains(shared.name()))).isTrue();
    }
  }

  @Test
  void usesJGitsCommitGraphOnFilesAlsoWhenItIsStaleOrGone() throws IOException {
    try (TestRepo repo = withLine(TestRepo.onDisk(directory), 1200, 1100);
        RefFilter kept = alone().throughJGit(true).of(repo.jgit)) {
      repo.config("core", null, "commitGraph", "true");
      repo.git("commit-graph", "write", "--reachable");
      assertThat(readsToCount(kept, 1, 1100)).isFalse();
      repo.branch("main", repo.commit("Newer than the graph", repo.jgit.resolve("main")));
      assertThat(readsToCount(kept, 1, 1101)).isFalse();
      repo.git("commit-graph", "write", "--reachable");
      assertThat(readsToCount(kept, 1, 1101)).isFalse();
      GitRepo.delete(directory.resolve(".git/objects/info/commit-graph"));
      assertThat(readsToCount(kept, 1, 1101)).isTrue();
    }
  }

  @Test
  void usesJGitsCommitGraphOnDfs() throws IOException {
    try (TestRepo repo = withLine(TestRepo.inMemory(), 3000, 2500)) {
      repo.config("core", null, "commitGraph", "true");
      for (boolean withoutGraph : List.of(true, false)) {
        try (RefFilter refs = alone().of(repo.jgit)) {
          assertThat(readsToCount(refs, 1, 2500)).isEqualTo(withoutGraph);
        }
        new DfsGarbageCollector((DfsRepository) repo.jgit).setWriteCommitGraph(true).pack(null);
      }
    }
  }
}
