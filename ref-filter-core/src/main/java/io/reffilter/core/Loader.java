package io.reffilter.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.work.Key;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * What is behind {@link Field#loading}: it asks for an array's keys together, and for each key once
 * in a query.
 */
final class Loader<K, V> {
  private final Field<K> key;
  private final Function<? super Set<K>, ? extends Map<K, ? extends V>> load;
  private final int maxBatchSize;
  private final Key<Map<K, Optional<V>>> answersOfQuery = new Key<>();
  private final Key<List<Optional<K>>> keysOfArray = new Key<>();

  Loader(
      Field<K> key,
      Function<? super Set<K>, ? extends Map<K, ? extends V>> load,
      int maxBatchSize) {
    this.key = key;
    this.load = load;
    this.maxBatchSize = maxBatchSize;
  }

  FieldReader<V> readerFor(RefArray array) {
    FieldReader<K> keys = array.reader(key);
    Map<K, Optional<V>> answers =
        array.batch.run.shared.once(answersOfQuery, ConcurrentHashMap::new);
    return ref -> {
      List<Optional<K>> loaded = array.batch.once(keysOfArray, () -> loadAll(array, keys, answers));
      // A key that could not be computed is computed again, so that it fails its own ref and no
      // other.
      K own = loaded.get(ref.index).orElseGet(() -> keys.read(ref));
      if (own == null) {
        return null;
      }
      ask(List.of(own), array, answers);
      return requireNonNull(answers.get(own)).orElse(null);
    };
  }

  private List<Optional<K>> loadAll(
      RefArray array, FieldReader<K> keys, Map<K, Optional<V>> answers) {
    List<Optional<K>> all = array.stream().map(ref -> keyOrNothing(keys, ref)).toList();
    ask(all.stream().flatMap(Optional::stream).toList(), array, answers);
    return all;
  }

  private Optional<K> keyOrNothing(FieldReader<K> keys, RefItem ref) {
    try {
      return Optional.ofNullable(keys.read(ref));
    } catch (QueryCancelledException e) {
      throw e;
    } catch (RefFilterException e) {
      return Optional.empty();
    }
  }

  /** The lock keeps two threads that read one query from asking for the same key. */
  private void ask(List<K> keys, RefArray array, Map<K, Optional<V>> answers) {
    synchronized (answers) {
      List<K> missing =
          keys.stream().filter(wanted -> !answers.containsKey(wanted)).distinct().toList();
      for (List<K> part : Lists.partition(missing, maxBatchSize)) {
        array.batch.run.snapshot.checkCancelledOutside();
        Map<K, ? extends V> found =
            requireNonNull(load.apply(ImmutableSet.copyOf(part)), "the function returned no map");
        part.forEach(asked -> answers.put(asked, Optional.ofNullable(found.get(asked))));
      }
    }
  }
}
