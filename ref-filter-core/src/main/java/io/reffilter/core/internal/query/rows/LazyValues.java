package io.reffilter.core.internal.query.rows;

import com.google.common.collect.Iterators;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;

/**
 * A value whose elements are read from the repository as they are iterated. It is a collection so
 * that it prints and sorts like the list that {@link Rows#keeping} makes of it.
 */
public final class LazyValues<T> extends AbstractCollection<T> {
  private final Iterable<T> elements;

  public LazyValues(Iterable<T> elements) {
    this.elements = elements;
  }

  @Override
  public Iterator<T> iterator() {
    return elements.iterator();
  }

  @Override
  public int size() {
    return Iterators.size(iterator());
  }

  @Override
  public boolean isEmpty() {
    return !iterator().hasNext();
  }

  /** Reports no size, because counting reads all elements, and more may come afterwards. */
  @Override
  public Spliterator<T> spliterator() {
    return Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED);
  }
}
