package io.reffilter.core.internal.base.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsTest {
  @Test
  void aWarningHasNoControlCharacters(@TempDir Path directory) throws IOException {
    GitRepo repo = GitRepo.init(directory, "sha1");
    repo.append(".git/refs/heads/link", "ref: refs/heads/\033]0;title\007\n");
    try (RefFilter refs = Question.isolated().open(repo.path())) {
      assertThat(refs.query().list().warnings().get(0).message()).contains("refs/heads/?]0;title?");
    }
  }
}
