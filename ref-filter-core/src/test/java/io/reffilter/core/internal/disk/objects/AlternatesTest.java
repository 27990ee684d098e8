package io.reffilter.core.internal.disk.objects;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlternatesTest {
  @Test
  void alternatesThatNestTooDeepGiveAWarning(@TempDir Path root) throws IOException {
    GitRepo repo = GitRepo.init(root.resolve("repo"), "sha1");
    repo.commit("main", null, "First");
    Path directory = repo.path().resolve(".git/objects");
    for (int depth = 0; depth < 7; depth++) {
      Path next = Files.createDirectories(root.resolve(depth + "/info")).getParent();
      Files.writeString(directory.resolve("info/alternates"), next + "\n");
      directory = next;
    }
    try (RefFilter refs = RefFilter.open(repo.path())) {
      assertThat(refs.query().skippingMissingObjects().list().warnings())
          .singleElement()
          .asString()
          .contains("5/info/alternates", "too deep");
    }
  }
}
