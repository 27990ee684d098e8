package io.reffilter.core.internal.git.storage;

import io.reffilter.core.values.GitId;
import java.util.Set;

/** Searches all object ids by their leading digits. */
public interface IdSearch {
  /** The ids that start with {@code hex}, which has at least two digits, in lower case. */
  Set<GitId> startingWith(String hex);

  /** How many digits, at least {@code minimum}, set {@code id} apart from every other object. */
  int uniqueDigits(GitId id, int minimum);

  long approximateCount();
}
