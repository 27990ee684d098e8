package io.reffilter.core.internal.query.rows;

import static java.util.Objects.requireNonNull;

/**
 * What a column is called.
 *
 * @param shown the name in messages
 * @param inCursors the name in the signature of a cursor. It never changes between releases, and
 *     leaves out a condition's arguments, which may well be computed anew for each page.
 * @param negated whether the column is the negation of the one that {@code inCursors} names
 */
public record Label(String shown, String inCursors, boolean negated) {
  public static Label of(String name) {
    return new Label(requireNonNull(name), name, false);
  }

  public Label withPrefix(String prefix) {
    return new Label(prefix + shown, prefix + inCursors, negated);
  }

  public Label negation() {
    return new Label("not " + shown, inCursors, !negated);
  }
}
