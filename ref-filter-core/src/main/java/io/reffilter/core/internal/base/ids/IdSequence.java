package io.reffilter.core.internal.base.ids;

/** Ids by their index, without an object for each. */
public interface IdSequence {
  int count();

  int firstByte(int index);

  /** Writes the id's words. */
  void copy(int index, int[] words, int offset);
}
