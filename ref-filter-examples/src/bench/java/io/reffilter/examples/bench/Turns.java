package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Times several ways to make a call. They take turns, so that a slow minute hits them all. */
final class Turns {
  private static final Duration TURN = Duration.ofMillis(400);
  private static final int WARM_UP_ROUNDS = 2;
  private static final int MEASURED_ROUNDS = 3;

  /** JGit reads a file again for as long as it is younger than this. */
  private static final Duration FILES_SETTLE = Duration.ofSeconds(3);

  private final Map<String, List<Callable<?>>> waysByCall = new LinkedHashMap<>();

  /** All ways must give the same answer. */
  void add(String call, Callable<?>... ways) throws Exception {
    for (Callable<?> way : ways) {
      assertThat(way.call()).as(call).isEqualTo(ways[0].call());
    }
    waysByCall.put(call, List.of(ways));
  }

  /** For each call, the median milliseconds of each of its ways. */
  Map<String, List<Double>> measure() throws Exception {
    Thread.sleep(FILES_SETTLE.toMillis());
    ListMultimap<Callable<?>, Double> times = ArrayListMultimap.create();
    for (int round = -WARM_UP_ROUNDS; round < MEASURED_ROUNDS; round++) {
      if (round == 0) {
        times.clear();
      }
      for (Callable<?> way : Iterables.concat(waysByCall.values())) {
        long end = System.nanoTime() + TURN.toNanos();
        for (long start = System.nanoTime(), now; start < end; start = now) {
          way.call();
          now = System.nanoTime();
          times.put(way, (now - start) / 1e6);
        }
      }
    }
    return Maps.transformValues(
        waysByCall,
        ways -> ways.stream().map(way -> Quantiles.median().compute(times.get(way))).toList());
  }
}
