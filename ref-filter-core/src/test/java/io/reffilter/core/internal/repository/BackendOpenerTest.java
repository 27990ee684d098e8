package io.reffilter.core.internal.repository;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackendOpenerTest {
  @TempDir Path directory;

  @Test
  void aPlainRepositoryIsReadThroughJGitOnRequest() throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory()) {
      repo.git("pack-refs", "--all");
      for (boolean throughJGit : List.of(true, false)) {
        try (RefFilter refs = RefFilter.builder().throughJGit(throughJGit).of(repo.jgit)) {
          // Only our own readers report a ref as packed.
          assertThat(refs.head().orElseThrow().get(Fields.isPacked())).isEqualTo(!throughJGit);
        }
      }
    }
  }
}
