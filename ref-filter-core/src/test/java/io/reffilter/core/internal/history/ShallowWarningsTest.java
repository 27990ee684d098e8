package io.reffilter.core.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShallowWarningsTest {
  @TempDir Path directory;

  @Test
  void anAnswerThatTheCutMayHaveChangedSaysShallow() throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory();
        RefFilter refs = RefFilter.open(directory)) {
      assertThat(refs.view().isShallow()).isFalse();
      repo.write(".git/shallow", repo.jgit.resolve("main~1").name() + "\n");
      assertThat(refs.view().isShallow()).isTrue();
      for (Field<?> field :
          List.of(
              Fields.aheadBehind("done"),
              Fields.contains("done"),
              Fields.commitCount(),
              Fields.firstParentCount(),
              Fields.containingTag(DescribeOptions.defaults().matching("v1.9*")),
              Fields.mergeBaseId("topic"),
              Fields.aheadBehind(Field.of("base", ref -> "done")),
              Fields.mergeBaseId(Field.of("base", ref -> "topic")),
              Fields.describe(DescribeOptions.defaults().matching("v1.9*")))) {
        RefArray main = refs.revisions("main").keeping(field);
        assertThat(main.warnings()).as("%s", field).singleElement().asString().contains("shallow");
      }
      RefQuery branches = refs.query().branches();
      for (RefQuery query :
          List.of(
              branches.mergedInto("main"),
              branches.relatedTo("main"),
              branches.where(Fields.isBase("main")))) {
        assertThat(query.list().warnings()).singleElement().asString().contains("shallow");
      }
      assertThat(
              refs.revisions("main")
                  .keeping(Fields.subject(), Fields.contains("main~1"))
                  .warnings())
          .isEmpty();
    }
  }
}
