package io.reffilter.core.values;

import java.util.Locale;

/** The types of git object, in the order of their names. */
public enum ObjectType {
  /** A file's content. */
  BLOB,
  /** A commit. */
  COMMIT,
  /** An annotated tag. */
  TAG,
  /** A directory. */
  TREE;

  private final String gitName = name().toLowerCase(Locale.ROOT);

  /** The name that git prints, such as {@code commit}. */
  @Override
  public String toString() {
    return gitName;
  }
}
