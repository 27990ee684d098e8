package io.reffilter.core.internal.base.work;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.QueryCancelledException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountedCompleter;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the host's fields, tests and restrictions, which may be slow or fail. */
public final class HostCode {
  /** Bounds the search through an exception's causes, which can form a loop. */
  private static final int MAX_CAUSES = 100;

  private HostCode() {}

  /**
   * Calls {@code code} unless the query has been cancelled. If it fails because it was cancelled or
   * interrupted, that cancels the query. Another query's timeout is a failure like any other.
   *
   * @param name names the code in the error for a checked exception, which Kotlin can throw
   */
  public static <A, R extends @Nullable Object> R call(
      String name, Progress progress, Function<? super A, ? extends R> code, A argument) {
    progress.checkCancelled();
    try {
      return code.apply(argument);
    } catch (Exception e) {
      throwIfCancelled(e, progress);
      throw e instanceof RuntimeException unchecked && !(e instanceof QueryCancelledException)
          ? unchecked
          : new FieldException(name, null, e);
    }
  }

  /**
   * Like {@link #call}, for code that must run once while other threads wait for its result. If it
   * started a parallel stream from within another one, its thread could meanwhile take on a task of
   * the outer stream that needs this very result. So there, it runs on a thread of its own.
   */
  public static <A, R> @Nullable R callOnce(
      String name, Progress progress, Function<? super A, ? extends R> code, A argument) {
    if (!ForkJoinTask.inForkJoinPool() || !StackWalker.getInstance().walk(HostCode::isInStream)) {
      return call(name, progress, code, argument);
    }
    FutureTask<R> task =
        new FutureTask<>(progress.<R>handOver(() -> call(name, progress, code, argument))::get);
    CompletableFuture.runAsync(task, work -> new Thread(work, "ref-filter-caller").start()).join();
    try {
      return Uninterruptibles.getUninterruptibly(task);
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new FieldException(name, null, e.getCause());
    }
  }

  private static boolean isInStream(Stream<StackWalker.StackFrame> frames) {
    return frames.anyMatch(frame -> frame.getClassName().equals(CountedCompleter.class.getName()));
  }

  private static void throwIfCancelled(Exception failure, Progress progress) {
    boolean onThisThread = true;
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof QueryCancelledException cancelled) {
        if (!(cancelled.getCause() instanceof TimeoutException)) {
          throw cancelled;
        }
        progress.checkTimeout();
      }
      // Causes below a future's exception come from another thread, as when a pool shuts down.
      onThisThread &=
          !(cause instanceof ExecutionException || cause instanceof CompletionException);
      if (onThisThread && cause instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
    }
    if (Thread.currentThread().isInterrupted()) {
      QueryCancelledException cancelled = new QueryCancelledException();
      cancelled.addSuppressed(failure);
      throw cancelled;
    }
  }
}
