package io.reffilter.core.internal.git.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** So many refs into one pack that their types are found together. */
class BulkTypesTest {
  @TempDir Path directory;

  private GitRepo packed(String objectFormat) throws IOException {
    GitRepo repo = GitRepo.init(directory, objectFormat);
    Random random = new Random(1);
    StringBuilder stream = new StringBuilder();
    for (int i = 1; i <= 400; i++) {
      String noise = new BigInteger(2000, random).toString(36);
      String data = "data " + noise.length() + "\n" + noise + "\n";
      stream.append("commit refs/heads/b" + i + "\ncommitter C <c@example.org> 1 +0000\n" + data);
      if (i % 10 == 0) {
        stream.append(
            "tag t"
                + i
                + "\nfrom refs/heads/b"
                + i
                + "\ntagger T <t@example.org> 1 +0000\n"
                + data);
      }
    }
    repo.feed(stream.toString(), "fast-import", "--quiet");
    repo.git("tag", "blob", repo.feed("text", "hash-object", "-w", "--stdin"));
    repo.git("tag", "tree", "b1^{tree}");
    repo.git("repack", "-adq");
    repo.commit("loose", null, "Not in the pack");
    return repo;
  }

  private List<String> types() {
    try (RefFilter refs = Question.isolated().open(directory)) {
      return Question.rows(refs.query(), Fields.objectType());
    }
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void areGitsWithAndWithoutACommitGraph(String objectFormat) throws IOException {
    GitRepo repo = packed(objectFormat);
    List<String> gits =
        repo.git("for-each-ref", "--format=%(refname) %(objecttype)").lines().toList();

    assertThat(types()).isEqualTo(gits);
    repo.git("commit-graph", "write", "--reachable");
    assertThat(types()).isEqualTo(gits);
    repo.git("pack-refs", "--all");
    assertThat(types()).isEqualTo(gits);
  }

  @Test
  void theCommitGraphDoesNotVouchForAnObjectThatIsGone() throws IOException {
    GitRepo repo = packed("sha1");
    repo.git("commit-graph", "write", "--reachable");
    GitRepo.delete(repo.fileOf(repo.git("rev-parse", "loose")));

    assertThatThrownBy(this::types)
        .isInstanceOf(ObjectMissingException.class)
        .hasMessageContaining("refs/heads/loose");
  }
}
