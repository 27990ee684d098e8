package io.reffilter.core.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.errors.QueryCancelledException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class HelpersTest {
  private final List<Runnable> queue = new ArrayList<>();
  private final Helpers helpers = new Helpers(queue::add);

  private WeakReference<Object> finishedJob() {
    AtomicInteger result = new AtomicInteger();
    helpers.share(result::incrementAndGet);
    return new WeakReference<>(result);
  }

  @Test
  void aStuckExecutorHoldsNoResultAndFewTasks() {
    WeakReference<Object> result = finishedJob();
    for (int i = 0; i < 20 && result.get() != null; i++) {
      System.gc();
    }
    assertThat(result.get()).isNull();
    for (int i = 0; i < 100; i++) {
      helpers.share(() -> {});
    }
    assertThat(queue).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void aTaskThatStartsLateHelpsTheJobOfThatMoment() {
    helpers.share(() -> {});
    AtomicInteger runs = new AtomicInteger();
    helpers.share(
        () -> {
          if (runs.getAndIncrement() == 0) {
            queue.forEach(Runnable::run);
          }
        });
    assertThat(runs).hasValue(1 + queue.size());
  }

  @Test
  void anEarlyReadPassesOnACancellation() {
    assertThatThrownBy(
            () ->
                new EarlyReads()
                    .attempt(
                        () -> {
                          throw new QueryCancelledException();
                        }))
        .isInstanceOf(QueryCancelledException.class);
  }

  @Test
  void aListenerRunsUnderNoLockOfTheWarnings() {
    AtomicReference<Warnings> warnings = new AtomicReference<>();
    List<Boolean> locked = new ArrayList<>();
    warnings.set(new Warnings(warning -> locked.add(Thread.holdsLock(warnings.get()))));
    warnings.get().add("a", "b");
    assertThat(locked).containsExactly(false);
  }
}
