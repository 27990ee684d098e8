package io.reffilter.core.internal.query.sorting;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orders in which a ref takes a special place. */
class RefOrderTest {
  @TempDir Path directory;

  @Test
  void aDetachedHeadComesBeforeTheOtherRootRefs() throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory();
        RefFilter refs = RefFilter.open(directory)) {
      repo.git("checkout", "-q", "--detach");
      repo.git("update-ref", "AUTO_MERGE", "main");
      RefQuery query =
          refs.query()
              .includingRootRefs()
              .includingDetachedHead()
              .sortBy(Fields.name().ascending());
      assertThat(query.list().names()).startsWith("HEAD", "AUTO_MERGE", "refs/heads/done");
      assertThat(query.stream().findFirst().orElseThrow().name()).isEqualTo("HEAD");
      assertThat(query.pageAfter(query.firstPage(1).nextCursor().orElseThrow(), 1).refs().names())
          .containsExactly("AUTO_MERGE");
    }
  }

  @Test
  void aBareNumberAfterAHyphenIsAPreReleaseOnlyInSemverOrder() throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory);
        RefFilter refs = RefFilter.open(directory)) {
      repo.ref("refs/tags/2.0.0-0", repo.ref("refs/tags/2.0.0", repo.commit("One")));
      SortKey byName = Fields.name().ascending();
      assertThat(refs.query().sortBy(byName.inReleaseOrder()).list().names())
          .endsWith("refs/tags/2.0.0-0");
      assertThat(refs.query().sortBy(byName.inSemverOrder()).list().names())
          .startsWith("refs/tags/2.0.0-0");
    }
  }

  @Test
  void semverWarnsOfAVersionThatItCannotRead() throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory();
        RefFilter refs = RefFilter.open(directory)) {
      RefQuery semver = refs.query().tags().sortBy(Fields.name().descending().inSemverOrder());
      assertThat(semver.list().warnings()).isEmpty();
      repo.ref("refs/tags/v2.0", repo.jgit.resolve("main"));
      assertThat(semver.list().warnings()).singleElement().asString().contains("v2.0");
      assertThat(
              refs.query()
                  .tags()
                  .sortBy(Fields.name().descending().inReleaseOrder())
                  .list()
                  .names())
          .map(name -> name.substring("refs/tags/".length()))
          .containsExactly("v2.0", "v1.10.0", "v1.10.0-rc1", "v1.9.0", "nested", "key");
    }
  }
}
