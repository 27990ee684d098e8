package io.reffilter.core.internal.git.refs;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.fixtures.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefNamesTest {
  @Test
  void acceptsTheNamesThatGitDoes(@TempDir Path directory) {
    String names =
        "a @ a@ @a a/@ a@{ a{ a. a./b .a a/.b a..b a.lock a.lock/b alock a/ /a a//b a~ a* a\\ a]";
    for (String name : names.split(" ", -1)) {
      Programs.Result git =
          Programs.run(
              directory, Map.of(), "", "git", "check-ref-format", "--allow-onelevel", name);
      assertThat(git.status()).isIn(0, 1);
      assertThat(RefNames.isValid(name)).as(name).isEqualTo(git.status() == 0);
    }
  }

  @Test
  void aRootRefIsNeitherAPseudoRefNorAnyFileInCapitals() {
    assertThat(List.of("HEAD", "ORIG_HEAD", "AUTO_MERGE", "FETCH_HEAD", "MERGE_HEAD", "MERGE_MSG"))
        .filteredOn(RefNames::isRootRef)
        .containsExactly("HEAD", "ORIG_HEAD", "AUTO_MERGE");
  }

  @Test
  void leadingComponentsKeepTheirCaseEvenIfCaseIsIgnored() {
    RefPatterns heads =
        RefPatterns.ofFullNames(List.of("refs/heads"), true, new Progress(null, null));
    assertThat(List.of("refs/heads/a", "refs/HEADS/a", "refs/HEADS"))
        .filteredOn(heads::matches)
        .containsExactly("refs/heads/a", "refs/HEADS");
  }
}
