package io.reffilter.core;

import org.jspecify.annotations.Nullable;

/**
 * Caches the readers of the last few fields that were read from an array, so that {@link
 * RefItem#get} need not bind a field again for each ref. The cache is small because the host may
 * create a new field for each ref.
 *
 * <p>It needs no lock: an entry is immutable, and one that is lost to a race is only bound again.
 */
final class BoundFields {
  private static final int CAPACITY = 16;

  private record Entry(Field<?> field, FieldReader<?> reader) {}

  private final @Nullable Entry[] entries = new Entry[CAPACITY];
  private int next;

  @SuppressWarnings("unchecked") // Fields of one identity have one type.
  <T> FieldReader<T> readerOf(Field<T> field, RefArray array) {
    for (Entry entry : entries) {
      if (entry == null) {
        break;
      }
      if (entry.field().isInterchangeableWith(field)) {
        return (FieldReader<T>) entry.reader();
      }
    }
    FieldReader<T> reader = field.bind(array);
    int place = next;
    next = (place + 1) % CAPACITY;
    entries[place] = new Entry(field, reader);
    return reader;
  }
}
