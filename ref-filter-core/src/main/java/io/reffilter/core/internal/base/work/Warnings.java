package io.reffilter.core.internal.base.work;

import com.google.common.base.CharMatcher;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.values.RefWarning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Collects the warnings of one query, each once, and passes them to a listener. */
public final class Warnings {
  /** The listener of a query that has none. */
  public static final Consumer<RefWarning> UNHEARD = warning -> {};

  @GuardedBy("this")
  private final Map<String, RefWarning> byMessage = new LinkedHashMap<>();

  private final Consumer<? super RefWarning> listener;

  public Warnings(Consumer<? super RefWarning> listener) {
    this.listener = listener;
  }

  /**
   * A message may quote untrusted input, so its control characters are replaced before they can
   * reach a terminal or a log.
   */
  public void add(String subject, String message) {
    RefWarning warning =
        new RefWarning(subject, CharMatcher.javaIsoControl().replaceFrom(message, '?'));
    if (isFirst(warning)) {
      listener.accept(warning);
    }
  }

  private synchronized boolean isFirst(RefWarning warning) {
    return byMessage.putIfAbsent(warning.message(), warning) == null;
  }

  public void skipped(String subject, String reason) {
    add(subject, "ignoring " + subject + ": " + reason);
  }

  /** {@code reasons} says for each subject why it was skipped. */
  public void allSkipped(Map<?, String> reasons) {
    for (Map.Entry<?, String> entry : reasons.entrySet()) {
      skipped(entry.getKey().toString(), entry.getValue());
    }
  }

  public synchronized List<RefWarning> toList() {
    return List.copyOf(byMessage.values());
  }
}
