package io.reffilter.examples.cli;

import io.reffilter.format.Atoms;

/** The atoms that the command knows: the standard ones, and those that its class path offers. */
final class CommandAtoms {
  static final Atoms ALL = Atoms.standard().withInstalled(CommandAtoms.class.getClassLoader());

  private CommandAtoms() {}
}
