package io.reffilter.format.atoms;

import io.reffilter.format.errors.FormatException;

/**
 * What {@code %(name:arguments)} stands for. An atom lives in three phases: {@link #parse} checks
 * the arguments once for a format, the returned field's batch phase runs once for each array, and
 * its reader gives a value for each ref.
 */
@FunctionalInterface
public interface Atom {
  /**
   * Checks the arguments and says how to compute the value. It may be called on any thread, and has
   * no repository at hand.
   *
   * @throws FormatException from {@link AtomArguments#error} and its kin, if the arguments are
   *     wrong
   */
  AtomValue parse(AtomArguments arguments);
}
