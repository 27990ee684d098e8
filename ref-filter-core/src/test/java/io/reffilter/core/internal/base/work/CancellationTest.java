package io.reffilter.core.internal.base.work;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.FieldReader;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.junit.jupiter.api.Test;

class CancellationTest {
  private static ProgressMonitor monitor(BooleanSupplier cancelled) {
    return new EmptyProgressMonitor() {
      @Override
      public boolean isCancelled() {
        return cancelled.getAsBoolean();
      }
    };
  }

  @Test
  void patternsThatMatchNothingCanBeCancelled() throws IOException {
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter filter = RefFilter.of(repo.jgit)) {
      ObjectId commit = repo.commit("one");
      for (int i = 0; i < 200; i++) {
        repo.branch("b" + i, commit);
      }
      int[] checks = {0};
      RefQuery query =
          filter
              .query()
              .matchingShortName(Collections.nCopies(1000, "*x").toArray(String[]::new))
              .withProgress(monitor(() -> ++checks[0] == 100));
      assertThatThrownBy(query::list).isInstanceOf(QueryCancelledException.class);
    }
  }

  @Test
  void aLongGlobCanBeInterrupted() throws IOException {
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter filter = RefFilter.of(repo.jgit)) {
      ObjectId commit = repo.commit("one");
      for (int i = 0; i < 100; i++) {
        repo.branch("a".repeat(200) + i, commit);
      }
      int[] checks = {0};
      RefQuery query =
          filter
              .query()
              .matchingShortName("*a".repeat(200) + "b")
              .withProgress(
                  monitor(
                      () -> {
                        if (++checks[0] == 50) {
                          Thread.currentThread().interrupt();
                        }
                        return false;
                      }));
      try {
        assertThatThrownBy(query::list).isInstanceOf(QueryCancelledException.class);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
    }
  }

  @Test
  void aMonitorThatBlocksWhileHistoryLoadsHoldsUpNoOtherQuery() throws IOException {
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter filter = RefFilter.of(repo.jgit)) {
      ObjectId tip = repo.branch("root", repo.commit("root"));
      for (int i = 0; i < 3000; i++) {
        tip = repo.commit("c" + i, tip);
      }
      repo.branch("tip", tip);
      RefQuery related = filter.query().relatedTo("tip");
      int[] others = {0};
      ProgressMonitor waitsForAnother =
          new EmptyProgressMonitor() {
            @Override
            public void update(int completed) {
              assertThat(
                      CompletableFuture.supplyAsync(() -> related.list().size())
                          .orTimeout(1, MINUTES)
                          .join())
                  .isEqualTo(2);
              others[0]++;
            }
          };
      RefArray refs = filter.query().relatedTo("tip").withProgress(waitsForAnother).list();
      assertThat(others[0]).isPositive();
      assertThat(refs.get(1).get(Fields.aheadBehind("root"))).isEqualTo(new AheadBehind(3000, 0));
    }
  }

  @Test
  void readingAFieldThatNeedsNoRepositoryCanBeCancelled() throws IOException {
    try (TestRepo repo = TestRepo.inMemory();
        RefFilter filter = RefFilter.of(repo.jgit)) {
      ObjectId commit = repo.commit("one");
      for (int i = 0; i < 300; i++) {
        repo.branch("b" + i, commit);
      }
      AtomicBoolean cancelled = new AtomicBoolean();
      RefArray all = filter.query().withProgress(monitor(cancelled::get)).list();
      FieldReader<GitText> names = all.reader(Fields.name());
      cancelled.set(true);
      assertThatThrownBy(() -> all.forEach(names::read))
          .isInstanceOf(QueryCancelledException.class);
    }
  }
}
