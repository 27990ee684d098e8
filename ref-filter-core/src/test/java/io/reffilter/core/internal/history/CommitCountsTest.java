package io.reffilter.core.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.TaggedHistory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommitCountsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @MethodSource(TaggedHistory.SEEDS)
  void countsAsRevListDoes(String format, int seed) throws IOException {
    TaggedHistory history = new TaggedHistory(directory, format, seed);
    GitRepo repo = history.repo;
    List<String> all = history.gits("rev-list --count");
    List<String> firstParents = history.gits("rev-list --count --first-parent");

    for (int round = 0; round < 2; round++) {
      assertThat(history.ours(Fields.commitCount())).isEqualTo(all);
      assertThat(history.ours(Fields.firstParentCount())).isEqualTo(firstParents);
      repo.git("commit-graph", "write", "--reachable");
    }
  }
}
