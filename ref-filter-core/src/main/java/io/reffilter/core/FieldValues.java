package io.reffilter.core;

import io.reffilter.core.errors.RefFilterException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A field's values for all refs of an array, as the input of a field that is computed in bulk. If a
 * value cannot be read, only the ref that it belongs to fails.
 */
final class FieldValues<T> {
  /** By the index of a ref; null where the field is absent or has failed. */
  final List<@Nullable T> values;

  private final Map<Integer, RefFilterException> failures = new HashMap<>();

  FieldValues(RefArray array, FieldReader<T> reader) {
    values = new ArrayList<>(array.size());
    for (RefItem ref : array) {
      try {
        values.add(reader.read(ref));
      } catch (RefFilterException e) {
        if (!FieldFailures.isOfField(e, array)) {
          throw e;
        }
        values.add(null);
        failures.put(ref.index, e);
      }
    }
  }

  void throwIfFailed(int index) {
    RefFilterException failure = failures.get(index);
    if (failure != null) {
      throw failure;
    }
  }
}
