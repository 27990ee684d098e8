package io.reffilter.core.values;

/**
 * Why HEAD is on no branch.
 *
 * @param reason how it came to be detached
 * @param name the ref or the short commit id that {@code reason} refers to; may be empty
 */
public record DetachedHead(Reason reason, GitText name) {
  /** The situations that {@code git branch} tells apart. */
  public enum Reason {
    /** The name was checked out, and HEAD is still there. */
    AT,
    /** The name was checked out, and HEAD has moved since. */
    FROM,
    /** The named branch is being rebased. */
    REBASING,
    /** A HEAD that was detached at the name is being rebased. */
    REBASING_DETACHED,
    /** A bisection started on the name. */
    BISECTING,
    /** Nothing records how HEAD was detached; the name is empty. */
    UNKNOWN
  }
}
