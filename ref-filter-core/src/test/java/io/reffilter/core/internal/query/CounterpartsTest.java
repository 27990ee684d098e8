package io.reffilter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Tracking;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Fields that compare each ref with a revision of its own. */
class CounterpartsTest {
  @Test
  void trackingOfAnyRevisionIsRightOrAnError() throws IOException {
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      List<String> others =
          List.of(
              "origin/nothing",
              "refs/heads/nothing",
              "origin/main",
              repo.jgit.resolve("main").name());
      Field<GitText> other = Field.of("other", ref -> GitText.of(others.get(ref.index())));
      Field<Tracking> tracking = Fields.tracking(other);
      RefArray branches = refs.query().branches().list();

      assertThatThrownBy(() -> branches.get(0).get(tracking))
          .isInstanceOf(UnknownRevisionException.class);
      assertThat(branches.get(1).get(tracking).isGone()).isTrue();
      assertThat(branches.get(2).get(tracking).counts()).isEqualTo(new AheadBehind(1, 0));
      assertThat(branches.get(3).get(tracking).counts()).isEqualTo(new AheadBehind(1, 4));
      assertThatThrownBy(() -> branches.get(1).get(Fields.aheadBehind(other)))
          .isInstanceOf(UnknownRevisionException.class);
      assertThat(branches.get(1).get(Fields.mergeBaseId(Fields.upstream().map(name -> "main"))))
          .isNull();
      assertThatThrownBy(() -> branches.get(1).get(Fields.aheadBehind(Fields.objectSize())))
          .hasMessageContaining("expected an id");
    }
  }
}
