package io.reffilter.core.internal.base.work;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.GitId;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Reading a field from the threads of a {@link ForkJoinPool}. */
class ParallelStreamTest {
  private final ForkJoinPool pool = new ForkJoinPool(2);
  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.inMemory().withEverydayHistory();
    refs = RefFilter.of(repo.jgit);
  }

  @AfterEach
  void close() {
    pool.shutdownNow();
    refs.close();
    repo.close();
  }

  @Test
  void threadsThatWaitForALoaderLeaveThePoolAbleToServeIt() throws Exception {
    CountDownLatch loading = new CountDownLatch(1);
    CountDownLatch waiting = new CountDownLatch(pool.getParallelism());
    Field<String> state =
        Field.loading(
            "state",
            Fields.id(),
            ids -> {
              loading.countDown();
              Uninterruptibles.awaitUninterruptibly(waiting);
              return CompletableFuture.supplyAsync(() -> Maps.toMap(ids, id -> "ok"), pool)
                  .orTimeout(1, TimeUnit.MINUTES)
                  .join();
            },
            100);
    RefArray all = refs.query().list();
    for (int i = 0; i < pool.getParallelism(); i++) {
      pool.execute(
          () -> {
            Uninterruptibles.awaitUninterruptibly(loading);
            waiting.countDown();
            all.get(1).get(state);
          });
    }

    assertThat(all.get(0).get(state)).isEqualTo("ok");
  }

  @Test
  void aLoaderLeavesThePoolOnlyInsideAParallelStream() throws Exception {
    Queue<GitId> asked = new ConcurrentLinkedQueue<>();
    Field<Boolean> onPool =
        Field.loading(
            "on pool",
            Fields.id(),
            ids -> {
              ids.parallelStream().forEach(asked::add);
              return Maps.toMap(ids, id -> ForkJoinTask.inForkJoinPool());
            },
            2);

    assertThat(
            pool.submit(
                    () -> refs.query().list().parallelStream().map(ref -> ref.get(onPool)).toList())
                .get())
        .containsOnly(false);
    assertThat(asked).isNotEmpty().doesNotHaveDuplicates();
    assertThat(
            CompletableFuture.supplyAsync(() -> refs.query().list().get(0).get(onPool), pool).get())
        .isTrue();
  }
}
