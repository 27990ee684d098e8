package io.reffilter.core.storage;

import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/** Searches all object ids by their leading digits. */
public interface IdSearch {
  /** The ids that start with {@code hex}, which has at least two digits, in lower case. */
  Set<ObjectId> startingWith(String hex);

  /** How many digits, at least {@code minimum}, set {@code id} apart from every other object. */
  int uniqueDigits(ObjectId id, int minimum);

  long approximateCount();
}
