package io.reffilter.core.internal.base.work;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Names a value of type {@code T} that is computed once. Each {@code new Key} is different from all
 * others; those made from one by {@link #with} are equal if their arguments are.
 */
public final class Key<T> {
  private final Object family;
  private final @Nullable Object argument;
  private final int hash;

  public Key() {
    this(new Object(), null);
  }

  private Key(Object family, @Nullable Object argument) {
    this.family = family;
    this.argument = argument;
    hash = 31 * family.hashCode() + Objects.hashCode(argument);
  }

  public Key<T> with(Object newArgument) {
    return new Key<>(family, newArgument);
  }

  /** The value that a map holds under this key. */
  @SuppressWarnings("unchecked") // The map's owner stores only a T under a Key<T>.
  public T cast(Object value) {
    return (T) value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key<?> key
        && family.equals(key.family)
        && Objects.equals(argument, key.argument);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
