package io.reffilter.format.meaning;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import io.reffilter.core.RefArray;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.lib.EmptyProgressMonitor;

/** The host's code of a random query reports each call here, which fails if a rule is broken. */
final class WatchedHost extends EmptyProgressMonitor {
  private final Set<List<Object>> asked = new HashSet<>();
  private final Map<Object, Set<RefArray>> prepared = new HashMap<>();
  private boolean monitorWasAsked;

  void startRun() {
    asked.clear();
    prepared.clear();
  }

  @Override
  public boolean isCancelled() {
    monitorWasAsked = true;
    return false;
  }

  <T> T called(T result) {
    assertThat(monitorWasAsked).as("the monitor was asked since the last call").isTrue();
    monitorWasAsked = false;
    return result;
  }

  /** A condition is asked about a ref, or a service about a key. */
  void askedOnce(Object who, Object subject) {
    assertThat(asked.add(List.of(who, subject))).as("first time for %s", subject).isTrue();
  }

  void preparedOnce(Object who, RefArray array) {
    assertThat(prepared.computeIfAbsent(who, absent -> Sets.newIdentityHashSet()).add(array))
        .as("first batch phase for its array")
        .isTrue();
  }
}
