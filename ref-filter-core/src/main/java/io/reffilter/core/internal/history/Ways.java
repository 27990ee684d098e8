package io.reffilter.core.internal.history;

import io.reffilter.core.internal.history.index.AncestrySource;
import io.reffilter.core.internal.history.sweep.Sweeps;
import io.reffilter.core.internal.history.walk.BitmapWalks;
import io.reffilter.core.internal.history.walk.Walks;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The ways to answer one question about history, which all give the same answer. {@link Passes}
 * chooses among them. A way is null if it does not suit the question.
 */
record Ways<T>(
    @Nullable Function<BitmapWalks, T> byBitmaps,
    @Nullable Function<? super Walks, T> byWalks,
    Function<? super Sweeps, T> bySweeps) {
  static <T> Ways<T> of(Function<Walks, T> byWalks, Function<Sweeps, T> bySweeps) {
    return new Ways<>(null, byWalks, bySweeps);
  }

  /** For a question that walks and sweeps answer by the same algorithm. */
  static <T> Ways<T> of(Function<AncestrySource, T> question) {
    return new Ways<>(null, question, question);
  }
}
