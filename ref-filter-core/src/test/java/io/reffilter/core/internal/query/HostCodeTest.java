package io.reffilter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries in which the host's code is slow, fails, or is interrupted. */
class HostCodeTest {
  private TestRepo repo;
  private RefFilter refs;
  private RefQuery branches;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.inMemory().withEverydayHistory();
    refs = RefFilter.of(repo.jgit);
    branches = refs.query().branches();
  }

  @AfterEach
  void close() {
    Thread.interrupted();
    refs.close();
    repo.close();
  }

  private static ProgressMonitor monitor(BooleanSupplier cancelled) {
    return new EmptyProgressMonitor() {
      @Override
      public boolean isCancelled() {
        return cancelled.getAsBoolean();
      }
    };
  }

  /** Throws even a checked exception, as Kotlin does. */
  private static Field<String> throwing(Exception failure) {
    return Field.of(
        "service",
        ref -> {
          HostCodeTest.<RuntimeException>sneak(failure);
          return "";
        });
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> void sneak(Exception failure) throws E {
    throw (E) failure;
  }

  @Test
  void aFailedCallIsNotMadeAgainAndHoldsUpOnlyItsOwnKeys() {
    List<Set<GitText>> calls = new ArrayList<>();
    RuntimeException down = new IllegalStateException("503");
    Field<Integer> length =
        Field.loading(
            "length",
            Fields.bareName(),
            keys -> {
              calls.add(keys);
              if (calls.size() == 1) {
                throw down;
              }
              return Maps.toMap(keys, GitText::length);
            },
            2);
    RefArray all = branches.list();
    for (RefItem ref : all.subList(0, 2)) {
      assertThatThrownBy(() -> ref.get(length))
          .hasMessageContaining(ref.name())
          .cause()
          .isSameAs(down);
    }
    assertThat(calls).hasSize(1);
    assertThat(all.stream().map(ref -> ref.get(length.recover(failure -> null))))
        .containsExactly(null, null, 4, 5);
    assertThat(calls).hasToString("[[done, island], [main, topic]]");
  }

  @Test
  void aBaseThatFailsConcernsOnlyItsOwnRef() {
    Field<String> base = Field.of("base", ref -> List.of("main", "gone", "main").get(ref.index()));
    Field<Object> behind =
        Fields.aheadBehind(base).<Object>map(counts -> counts.behind()).recover(Object::getClass);
    assertThat(branches.stream().map(ref -> ref.get(behind)))
        .containsExactly(2, UnknownRevisionException.class, 0, FieldException.class);
  }

  @Test
  void aCancelledAttemptIsNoOutcomeAndAsksNoConditionAgain() {
    List<String> asked = new ArrayList<>();
    AtomicBoolean cancelledOnce = new AtomicBoolean();
    RefItem first =
        refs.query()
            .where(ref -> asked.add(ref.name()))
            .withProgress(monitor(() -> asked.size() == 4 && !cancelledOnce.getAndSet(true)))
            .limit(1)
            .list()
            .get(0);
    Field<Boolean> needsAll = Fields.cleanUp(CleanUpPolicy.defaults()).map(v -> v.isRemovable());
    assertThatThrownBy(() -> first.get(needsAll)).isInstanceOf(QueryCancelledException.class);
    assertThat(first.get(needsAll)).isTrue();
    assertThat(asked).isEqualTo(refs.query().list().names());
  }

  @Test
  void aFieldDoesNotRecoverFromTheFailureOfAnEarlierCondition() {
    Field<Integer> size =
        Field.<Integer>batch("size", array -> ref -> array.size()).recover(failure -> 0);
    RefQuery query =
        branches
            .where(
                Field.of(
                    "first",
                    ref -> 1 / (ref.name().endsWith("topic") ? 0 : ref.name().length()) == 0))
            .where(ref -> ref.require(size) >= 0);
    for (RefQuery run : List.of(query, query.limit(1))) {
      assertThatThrownBy(run::list).hasMessageStartingWith("first failed for refs/heads/topic");
    }
  }

  @Test
  void theMonitorIsHeardBeforeEachKindOfCall() {
    record Slow(Runnable onCompare) implements Comparable<Slow> {
      @Override
      public int compareTo(Slow other) {
        onCompare.run();
        return 0;
      }
    }
    AtomicInteger calls = new AtomicInteger();
    ProgressMonitor afterOne = monitor(() -> calls.get() > 0);
    RefQuery query = branches.withProgress(afterOne);
    Field<?> tested =
        Fields.nearestTag(DescribeOptions.defaults(), tag -> calls.incrementAndGet() > 0);
    List<Runnable> runs =
        List.of(
            () -> query.list().get(0).get(tested),
            () ->
                query
                    .sortBy(Field.of("slow", ref -> new Slow(calls::incrementAndGet)).ascending())
                    .list(),
            () ->
                refs.restrictedTo(name -> calls.incrementAndGet() > 0)
                    .query()
                    .withProgress(afterOne)
                    .list());
    for (Runnable run : runs) {
      calls.set(0);
      assertThatThrownBy(run::run).isInstanceOf(QueryCancelledException.class);
      assertThat(calls).hasValue(1);
    }
  }

  @Test
  void theStandardFieldsDoNotAskTheMonitorForEachRef() {
    AtomicInteger checks = new AtomicInteger();
    RefArray all = branches.withProgress(monitor(() -> checks.incrementAndGet() < 0)).list();
    all.get(0).get(Fields.subject());
    checks.set(0);
    all.forEach(ref -> ref.get(Fields.subject()));
    assertThat(checks).hasValue(0);
  }

  /** One thread is held up in a service, or in a restriction under the lock of the repository. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aThreadThatWaitsForAnotherCanBeStopped(boolean inService) {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch released = new CountDownLatch(1);
    AtomicBoolean armed = new AtomicBoolean();
    Runnable block =
        () -> {
          if (armed.getAndSet(false)) {
            entered.countDown();
            Uninterruptibles.awaitUninterruptibly(released);
          }
        };
    Field<?> field =
        !inService
            ? Fields.upstreamTracking()
            : Field.loading(
                "slow",
                Fields.id(),
                ids -> {
                  block.run();
                  return Map.of();
                },
                9);
    AtomicInteger checksUntilStop = new AtomicInteger(-1);
    AtomicBoolean byInterrupt = new AtomicBoolean();
    RefArray all =
        refs.restrictedTo(
                name -> {
                  block.run();
                  return true;
                })
            .query()
            .branches()
            .withProgress(
                monitor(
                    () -> {
                      boolean stop = checksUntilStop.decrementAndGet() == 0;
                      if (stop && byInterrupt.get()) {
                        Thread.currentThread().interrupt();
                      }
                      return stop && !byInterrupt.get();
                    }))
            .list();
    Field<?> waiting = inService ? field : Fields.subject();
    armed.set(true);
    CompletableFuture<Void> other = CompletableFuture.runAsync(() -> all.get(0).get(field));
    Uninterruptibles.awaitUninterruptibly(entered);
    try {
      for (boolean interrupt : List.of(false, true)) {
        byInterrupt.set(interrupt);
        checksUntilStop.set(3);
        assertThatThrownBy(() -> all.get(1).get(waiting))
            .isInstanceOf(QueryCancelledException.class);
        assertThat(Thread.interrupted()).isEqualTo(interrupt);
      }
    } finally {
      released.countDown();
    }
    other.join();
  }

  @Test
  void codeThatFailsByAnInterruptCancelsAndLeavesTheFlagSet() {
    RefItem ref = branches.list().get(0);
    Field<String> restoresFlag =
        Field.of(
            "service",
            item -> {
              Thread.currentThread().interrupt();
              throw new IllegalStateException("aborted");
            });
    for (Field<String> field :
        List.of(
            restoresFlag,
            throwing(new InterruptedException()),
            throwing(new IllegalStateException(new IOException(new InterruptedException()))))) {
      assertThatThrownBy(() -> ref.get(field.recover(failure -> "unknown")))
          .isInstanceOf(QueryCancelledException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aServicesOwnTimeoutOrAnotherThreadsInterruptIsOnlyAFailure() {
    RefItem ref = branches.list().get(0);
    for (Exception failure :
        List.of(
            new SocketTimeoutException(), new CompletionException(new InterruptedException()))) {
      assertThatThrownBy(() -> ref.get(throwing(failure)))
          .isInstanceOf(FieldException.class)
          .hasMessageStartingWith("service failed for refs/heads/done")
          .cause()
          .isSameAs(failure);
      assertThat(Thread.interrupted()).isFalse();
    }
  }

  @Test
  void recoverSwallowsNeitherACancelNorAClose() {
    RefItem ref = branches.list().get(0);
    Field<String> wrapsCancel = throwing(new CompletionException(new QueryCancelledException()));
    assertThatThrownBy(() -> ref.get(wrapsCancel.recover(failure -> "")))
        .isInstanceOf(QueryCancelledException.class);
    assertThat(ref.get(Fields.aheadBehind("gone").recover(failure -> null))).isNull();
    refs.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> ref.get(Fields.subject().recover(failure -> null)));
  }

  @Test
  void anUnknownRevisionNamesTheFieldAndTheRefAndKeepsItsKind() {
    RefItem ref = branches.list().get(0);
    Field<?> inner = Field.of("inner", item -> item.array().repository().resolveId("main~x"));
    Throwable thrown = catchThrowable(() -> ref.get(Field.of("outer", item -> item.get(inner))));
    assertThat(thrown)
        .hasMessageStartingWith("cannot resolve revision 'main~x': ")
        .hasMessageEndingWith(", needed by outer for refs/heads/done")
        .hasMessageNotContaining("inner")
        .isInstanceOfSatisfying(
            UnknownRevisionException.class,
            e -> assertThat(e.kind()).isEqualTo(UnknownRevisionException.Kind.MALFORMED));
    Field<?> batch = Field.batch("whole", array -> array.reader(Fields.aheadBehind("gone")));
    assertThatThrownBy(() -> ref.get(batch.named("atom")))
        .isInstanceOf(UnknownRevisionException.class)
        .hasMessageEndingWith("needed by atom");
  }

  @Test
  void aTimeoutEndsTheRunAndTheReadingOfItsResult() {
    Duration timeout = Duration.ofSeconds(1);
    RefQuery query = branches.withTimeout(timeout);
    // A first run loads the classes, which could use up the time.
    branches.list();
    RefArray all = query.list();
    RefArray kept = all.keeping(Fields.id());
    Iterator<RefItem> streamed = query.stream().iterator();
    streamed.next();
    Consumer<Runnable> timesOut =
        run ->
            assertThatThrownBy(run::run)
                .isInstanceOf(QueryCancelledException.class)
                .hasMessageContaining("timeout of 1000 ms");
    timesOut.accept(
        () ->
            query
                .matching("refs/heads/main")
                .where(
                    ref -> {
                      Uninterruptibles.sleepUninterruptibly(timeout);
                      return true;
                    })
                .list());
    timesOut.accept(streamed::next);
    timesOut.accept(() -> all.get(0).get(Fields.name()));
    timesOut.accept(() -> all.get(0).get(Fields.subject().recover(failure -> null)));
    assertThat(kept.get(0).get(Fields.id())).isEqualTo(all.get(0).id());
    assertThat(query.list()).as("each run has its own time").hasSize(4);
    assertThat(branches.withTimeout(Duration.ofSeconds(Long.MAX_VALUE)).list()).hasSize(4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> branches.withTimeout(Duration.ofMillis(-1)).list());
  }
}
