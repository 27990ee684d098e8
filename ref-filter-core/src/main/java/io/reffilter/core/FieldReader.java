package io.reffilter.core;

import org.jspecify.annotations.Nullable;

/**
 * Gives a field's value for a ref. It must be safe to call from any thread that reads the field.
 *
 * @param <T> the type of the value
 */
@FunctionalInterface
public interface FieldReader<T> {
  /** The value, or null where the field does not apply. */
  @Nullable T read(RefItem ref);
}
