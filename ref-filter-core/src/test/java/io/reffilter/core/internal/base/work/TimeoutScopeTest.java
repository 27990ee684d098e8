package io.reffilter.core.internal.base.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A timeout belongs to its own query. */
class TimeoutScopeTest {
  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.inMemory().withEverydayHistory();
    refs = RefFilter.of(repo.jgit);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  @Test
  void itDoesNotReachAResultOfKeeping() throws InterruptedException {
    RefArray timed = null;
    RefItem kept = null;
    for (long millis = 50; kept == null; millis *= 2) {
      try {
        timed = refs.query().branches().withTimeout(Duration.ofMillis(millis)).list();
        kept = timed.keeping(Fields.subject()).get(0);
        Thread.sleep(millis + 1);
      } catch (QueryCancelledException tooSlowThisTime) {
        assertThat(tooSlowThisTime).hasCauseInstanceOf(TimeoutException.class);
      }
    }

    assertThat(kept.get(Fields.subject().map(GitText::length))).isEqualTo(11);
    assertThat(kept.get(Fields.aheadBehind("main"))).isEqualTo(new AheadBehind(0, 2));
    assertThat(kept.toRef().getName()).isEqualTo("refs/heads/done");
    RefItem expired = timed.get(0);
    assertThatThrownBy(() -> expired.get(Fields.subject()))
        .isInstanceOf(QueryCancelledException.class);
  }

  @Test
  void toAnOuterQueryItIsAFailureThatIsRememberedAndCanBeRecovered() {
    AtomicInteger calls = new AtomicInteger();
    Field<Integer> inner =
        Field.batch(
            "inner",
            array -> {
              calls.incrementAndGet();
              int size = refs.query().withTimeout(Duration.ZERO).list().size();
              return ref -> size;
            });
    RefArray outer = refs.query().branches().withTimeout(Duration.ofHours(1)).list();

    assertThatThrownBy(() -> outer.get(0).get(inner))
        .isInstanceOf(FieldException.class)
        .hasMessageContainingAll("inner", "timeout of 0 ms");
    assertThat(outer.get(1).get(Field.of("wrapper", ref -> ref.get(inner)).recover(failure -> -1)))
        .isEqualTo(-1);
    assertThat(calls).hasValue(1);
  }
}
